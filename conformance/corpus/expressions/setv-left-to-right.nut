; setv evaluates its index before its value, once each.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v i)
  (set v (new 3))
  (setv v (show 1) (show 2))
  (show (setv v (show 2) (show 3)))
  (setv v i (set i 2))
  (show (vec v 0))
  (show (vec v 2)))
