; A tail call evaluates its arguments left to right.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def walk (n a b) () (if n (walk (- n 1) (show (+ b 1)) (show (+ a 10))) b))

(def main () () (show (walk 2 0 0)))
