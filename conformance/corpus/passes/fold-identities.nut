; An operation that changes nothing goes, and a lone constant moves to the right.
; code: -O1 plus-0 is get 2 > ret
; code: -O1 0-plus is get 2 > ret
; code: -O1 minus-0 is get 2 > ret
; code: -O1 times-1 is get 2 > ret
; code: -O1 1-times is get 2 > ret
; code: -O1 over-1 is get 2 > ret
; code: -O1 or-0 is get 2 > ret
; code: -O1 xor-0 is get 2 > ret
; code: -O1 left-0 is get 2 > ret
; code: -O1 right-0 is get 2 > ret
; code: -O1 cancelled is get 2 > ret
; code: -O1 regrouped is get 2 > lit 5 > add > ret
; code: -O1 mirrored-less is get 2 > lit 5 > gt > ret
; code: -O1 mirrored-greater is get 2 > lit 5 > lt > ret
; code: -O1 mirrored-and is get 2 > lit 5 > band > ret
; code: -O1 mirrored-equal is get 2 > lit 7 > eq > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def plus-0 (a b) () (+ a 0))
(def 0-plus (a b) () (+ 0 a))
(def minus-0 (a b) () (- a 0))
(def times-1 (a b) () (* a 1))
(def 1-times (a b) () (* 1 a))
(def over-1 (a b) () (/ a 1))
(def or-0 (a b) () (| a 0))
(def xor-0 (a b) () (^ 0 a))
(def left-0 (a b) () (<< a 0))
(def right-0 (a b) () (>> a 0))
(def cancelled (a b) () (- (+ a 5) 5))
(def regrouped (a b) () (+ 4 (- (+ a 2) 1)))
(def mirrored-less (a b) () (< 5 a))
(def mirrored-greater (a b) () (> 5 a))
(def mirrored-and (a b) () (& 5 a))
(def mirrored-equal (a b) () (= 7 a))

(def main () ()
  (show (plus-0 7 3))
  (show (0-plus 7 3))
  (show (minus-0 7 3))
  (show (times-1 7 3))
  (show (1-times 7 3))
  (show (over-1 7 3))
  (show (or-0 7 3))
  (show (xor-0 7 3))
  (show (left-0 7 3))
  (show (right-0 7 3))
  (show (cancelled 7 3))
  (show (regrouped 7 3))
  (show (mirrored-less 7 3))
  (show (mirrored-greater 7 3))
  (show (mirrored-and 7 3))
  (show (mirrored-equal 7 3)))
