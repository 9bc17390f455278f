; new zeroes its block, and only its block, even if a program wrote there first.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v)
  (set v (new 1))
  (setv v 0 5)
  (setv v 1 6)
  (setv v 2 7)
  (setv v 3 8)
  (new 2)
  (show (vec v 0))
  (show (vec v 1))
  (show (vec v 2))
  (show (vec v 3)))
