; A let or an enum may declare nothing.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let)
(enum 1)

(def main () () (show 1))
