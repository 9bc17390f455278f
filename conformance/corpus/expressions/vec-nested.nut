; An index may itself come from vec.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v)
  (set v (new 3))
  (setv v 0 2)
  (setv v (vec v 0) 1)
  (setv v (vec v (vec v 0)) 42)
  (show (vec v (vec v (vec v 0)))))
