; A while whose body never runs gives 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def count-down (n) () (while (> n 0) (do (set n (- n 1)) 7)))

(def main () ()
  (show (count-down 2))
  (show (count-down 0))
  (show (while 0 (show 1))))
