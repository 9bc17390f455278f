; An argument is evaluated even if its formal is unused, or used on one path only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def first (a b) () a)
(def and (a b) () (if a b 0))

(def main () ()
  (show (first 1 (show 2)))
  (show (and 0 (show 3)))
  (if (and (show 0) (show 4)) (show 5)))
