; A loop may do all its work in the condition.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i)
  (while (< (set i (+ i 1)) 5) 0)
  (show i)
  (show (while (< (set i (+ i 1)) 9) i)))
