; A constant or a local that is an operand goes into the instruction.
; flags: --no-pass inline
; code: -O3 plus-5 is get > addi 5 > ret
; code: -O3 times-5 is get > muli 5 > ret
; code: -O3 and-5 is get > bandi 5 > ret
; code: -O3 is-5 is get > eqi 5 > ret
; code: -O3 below-5 is get > lti 5 > ret
; code: -O3 above-5 is get > gti 5 > ret
; code: -O3 plus-b is get 2 > addv 1 > ret
; code: -O3 is-b is get 2 > eqv 1 > ret
; code: -O3 below-b is get 2 > ltv 1 > ret
; code: -O3 above-b is get 2 > gtv 1 > ret
; code: -O3 not-5 is get > eqi 5 > not > ret
; code: -O3 at-most-b is get > gtv > not > ret
; code: -O3 at-least-5 is get > lti > not > ret
; code: -O3 local-first has gtv 2
; code: -O3 cannot-wait lacks gtv
; code: -O3 too-large lacks addi
; code: -O3 largest has addi 8388607
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def plus-5 (a b) () (+ a 5))
(def times-5 (a b) () (* a 5))
(def and-5 (a b) () (& a 5))
(def is-5 (a b) () (= a 5))
(def below-5 (a b) () (< a 5))
(def above-5 (a b) () (> a 5))
(def plus-b (a b) () (+ a b))
(def is-b (a b) () (= a b))
(def below-b (a b) () (< a b))
(def above-b (a b) () (> a b))
(def not-5 (a b) () (= (= a 5) 0))
(def at-most-b (a b) () (= (> a b) 0))
(def at-least-5 (a b) () (= (< a 5) 0))
(def local-first (a b) () (< a (* b b)))
(def cannot-wait (a b) () (< a (set a 9)))
(def too-large (a b) () (+ a 8388608))
(def largest (a b) () (+ a 8388607))

(def main () ()
  (show (plus-5 7 3))
  (show (times-5 7 3))
  (show (and-5 7 3))
  (show (is-5 7 3))
  (show (below-5 7 3))
  (show (above-5 7 3))
  (show (plus-b 7 3))
  (show (is-b 7 3))
  (show (below-b 7 3))
  (show (above-b 7 3))
  (show (not-5 7 3))
  (show (at-most-b 7 3))
  (show (at-least-5 7 3))
  (show (local-first 7 3))
  (show (cannot-wait 7 3))
  (show (too-large 7 3))
  (show (largest 7 3)))
