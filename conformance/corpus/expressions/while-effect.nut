; A while tests before each turn, and once more at the end.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i)
  (while (show (< i 2))
    (show (set i (+ i 1))))
  (show 9))
