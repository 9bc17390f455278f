; An if with one arm gives 0 when its condition is false.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def maybe (c) () (if c 7))

(def main () ()
  (show (maybe 1))
  (show (maybe 0))
  (show (+ 5 (if (maybe 0) 7))))
