; The shapes that mean `not`, `ne`, `le` and `ge` become those instructions.
; code: -O1 is-zero is get > not > ret
; code: -O1 negated is get > not > ret
; code: -O1 unequal is get > get > ne > ret
; code: -O1 at-most is get > get > le > ret
; code: -O1 at-least is get > get > ge > ret
; code: -O1 equal-again is get > get > eq > ret
; code: -O1 less-again is get > get > lt > ret
; code: -O1 greater-again is get > get > gt > ret
; code: -O1 truth is get > not > not > ret
; code: -O1 thrice is get > not > ret
; code: -O1 already-0-or-1 is get > get > gt > ret
; code: -O1 one-armed is get > get > eq > ret
; code: -O1 one-armed-not is get > not > ret
; code: -O1 not-0-or-1 has jf
; code: -O1 shift-is-no-comparison has jf
; code: -O1 xor-is-no-comparison is get > get > bxor > not > ret
; code: -O1 other-else has jf
; code: -O1 other-then has jf
; code: -O1 no-else has jf
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def is-zero (a b) () (= a 0))
(def negated (a b) () (if a 0 1))
(def unequal (a b) () (if (= a b) 0 1))
(def at-most (a b) () (if (> a b) 0 1))
(def at-least (a b) () (= (< a b) 0))
(def equal-again (a b) () (= (= (= a b) 0) 0))
(def less-again (a b) () (= (= (< a b) 0) 0))
(def greater-again (a b) () (= (= (> a b) 0) 0))
(def truth (a b) () (= (= a 0) 0))
(def thrice (a b) () (= (= (= a 0) 0) 0))
(def already-0-or-1 (a b) () (if (> a b) 1 0))
(def one-armed (a b) () (if (= a b) 1))
(def one-armed-not (a b) () (if (= a 0) 1))
(def not-0-or-1 (a b) () (if (- a b) 1 0))
(def shift-is-no-comparison (a b) () (if (<< a b) 1))
(def xor-is-no-comparison (a b) () (= (^ a b) 0))
(def other-else (a b) () (if (< a b) 1 2))
(def other-then (a b) () (if (> a b) 0 2))
(def no-else (a b) () (if (< a b) 0))

(def main () ()
  (show (is-zero 7 3))
  (show (negated 7 3))
  (show (unequal 7 3))
  (show (at-most 7 3))
  (show (at-least 7 3))
  (show (equal-again 7 3))
  (show (less-again 7 3))
  (show (greater-again 7 3))
  (show (truth 7 3))
  (show (thrice 7 3))
  (show (already-0-or-1 7 3))
  (show (one-armed 7 3))
  (show (one-armed-not 7 3))
  (show (not-0-or-1 7 3))
  (show (shift-is-no-comparison 7 3))
  (show (xor-is-no-comparison 7 3))
  (show (other-else 7 3))
  (show (other-then 7 3))
  (show (no-else 7 3)))
