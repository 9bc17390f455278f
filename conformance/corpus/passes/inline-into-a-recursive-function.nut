; A recursive function takes a callee only if that needs no temporary.
; flags: -O2 --no-pass prune,slots,forward
; only: svm
(let g)
(def square (x) () (set g (* x x)))
(def late-local (x) (t) (set g 1) (set g 2) (set t (* x x)) (set g (+ t t)))

; code: -O2 with-a-local has get 1 > get 1 > mul
(def with-a-local (n) () (with-a-local n) (square n))
; code: -O2 with-a-store has put 1 > get 1 > get 1 > mul
(def with-a-store (n) () (with-a-store n) (square (set n (sys 3))))

; code: -O2 argument-must-wait lacks mul
(def argument-must-wait () () (argument-must-wait) (square (sys 3)))
; code: -O2 callee-has-a-local lacks mul
(def callee-has-a-local (n) () (callee-has-a-local n) (late-local n))

(def main () () 0)
