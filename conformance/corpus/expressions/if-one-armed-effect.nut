; An if with one arm does nothing when its condition is false.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (if (show 0) (show 1))
  (if (show 2) (show 3))
  (show 4))
