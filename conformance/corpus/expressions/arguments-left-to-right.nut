; Arguments are evaluated left to right, before the body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def sum (a b c) () (show 0) (+ a (+ b c)))

(def main () () (show (sum (show 1) (show 2) (show 3))))
