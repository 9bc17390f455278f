; A pointer is an integer, and an index may be negative.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v middle)
  (set v (new 5))
  (set middle (+ v 2))
  (setv middle -2 10)
  (setv middle 2 50)
  (setv v 1 20)
  (show (vec v 0))
  (show (vec v 4))
  (show (vec middle -1)))
