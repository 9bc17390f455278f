; A function that leaves no value returns to callers of every small frame size.
; flags: --literal
(def digit (n) () (sys 1 n))
(def one (a) () (digit 0) (sys 1 a))
(def two (a b) () (one 1) (sys 1 (+ a b)))
(def three (a b c) () (two 1 1) (sys 1 (+ a (* b c))))
(def four (a b c d) () (three 1 2 1) (sys 1 (- (* a b) (* c d))))
(def five (a b c d e) () (four 2 5 3 2) (sys 1 (+ a (- (* b c) (* d e)))))

(def main () () (five 1 4 4 2 6) (digit 6))
