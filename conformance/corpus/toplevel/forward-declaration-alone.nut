; A forward declaration that is never replaced is a function that gives 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def nothing () () 0)

(def main () () (show (nothing)))
