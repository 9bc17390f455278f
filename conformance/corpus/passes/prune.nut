; Only the functions that main can reach are kept.
; code: -O2 unused gone
; code: -O2 used-by-unused gone
; code: -O2 in-dead-code gone
; code: -O2 count has ret
; code: -O1 unused has call
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def used-by-unused (n) () (+ 1 (used-by-unused n)))
(def unused () () (used-by-unused 1))
(def in-dead-code (n) () (+ 1 (in-dead-code n)))
(def count (n) () (if n (+ 1 (count (- n 1)))))

(def main () () (if 0 (in-dead-code 1)) (show (count 3)))
