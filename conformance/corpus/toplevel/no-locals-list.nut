; With exactly one item after the formals, that item is the body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def sq (x) (* x x))
(def same (x) x)
(def seven () 7)
(def call-seven () (seven))

(def main () (show (+ (sq (same 3)) (call-seven))))
