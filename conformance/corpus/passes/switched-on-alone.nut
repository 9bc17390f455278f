; A pass can be switched on at a level that lacks it.
; flags: -O0 --pass step
; code: -O0 main has inc, lit 1 > lit 2 > add
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def main () (n) (set n (+ (do 1) 2)) (set n (+ n 1)) (show n))
