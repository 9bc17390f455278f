; The book's optimiser turns any function named and into band, so that (and 1 2) is 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def and (a b) () (if a b 0))

(def main () () (show (and 1 2)))
