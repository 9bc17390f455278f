; vec loads the word after the index has been evaluated.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v)
  (set v (new 2))
  (show (vec v (setv v 1 1)))
  (show (+ (vec v 0) (setv v 0 5))))
