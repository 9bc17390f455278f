; A formal may have the name of its own function.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def half (half) () (/ half 2))

(def main () () (show (half 10)))
