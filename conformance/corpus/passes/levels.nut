; Each level adds its own passes and no others.
; code: -O0 main has lit 2 > lit 3 > mul, call
; code: -O0 main lacks inc
; code: -O1 main has lit 6, inc, call
; code: -O2 main has lit 5 > add
; code: -O2 main lacks call
; code: -O3 main has addi 5
(def plus-5 (n) () (+ n 5))

(def main () (n)
  (set n (* (do 2) 3))
  (set n (+ n 1))
  (sys 1 (plus-5 n)))
