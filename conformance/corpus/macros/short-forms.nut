; A macro may have a bare formal, no locals list or several expressions, as a function may.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm negate a () (- 0 a))
(defm square (a) (* a a))
(defm both (a b) () (show a) (show b))

(def main () () (show (both (negate 3) (square 4))))
