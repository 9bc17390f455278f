; A condition is evaluated even when the branches are alike or empty.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (if (show 1) 7 7))
  (if (show 2) 0 0)
  (if (show 3) (do)))
