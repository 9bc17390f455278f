; vec and setv index through a local.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v i)
  (set v (new 3))
  (setv v 0 10)
  (setv v 2 30)
  (set i 1)
  (setv v i 20)
  (show (vec v 0))
  (show (vec v i))
  (show (vec v (+ i 1))))
