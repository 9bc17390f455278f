; A fault in an argument belongs to the caller.
(def depth (a n) () (if n (+ a (depth a (- n 1)))))

(def main () (zero) (depth 1 (/ 1 zero)))
