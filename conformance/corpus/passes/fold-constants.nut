; Every operator on constants is done by the generator.
; code: -O1 sum is lit 13 > ret
; code: -O1 difference is lit 5 > ret
; code: -O1 product is lit 36 > ret
; code: -O1 quotient is lit 2 > ret
; code: -O1 remainder is lit 1 > ret
; code: -O1 both is lit 0 > ret
; code: -O1 either is lit 13 > ret
; code: -O1 differing is lit 13 > ret
; code: -O1 left is lit 144 > ret
; code: -O1 right is lit 0 > ret
; code: -O1 equal is lit 0 > ret
; code: -O1 less is lit 0 > ret
; code: -O1 greater is lit 1 > ret
; code: -O1 nested is lit -12 > ret
; code: -O1 taken is lit 5 > ret
; code: -O1 not-taken is lit 6 > ret
; code: -O1 no-else is lit 0 > ret
; code: -O1 never is lit 0 > ret
; code: -O1 lone is lit 3 > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def sum () () (+ 9 4))
(def difference () () (- 9 4))
(def product () () (* 9 4))
(def quotient () () (/ 9 4))
(def remainder () () (% 9 4))
(def both () () (& 9 4))
(def either () () (| 9 4))
(def differing () () (^ 9 4))
(def left () () (<< 9 4))
(def right () () (>> 9 4))
(def equal () () (= 9 4))
(def less () () (< 9 4))
(def greater () () (> 9 4))
(def nested () () (* (+ 1 2) (- 0 4)))
(def taken () () (if 2 5 (sys 3)))
(def not-taken () () (if 0 (sys 3) 6))
(def no-else () () (if 0 (sys 3)))
(def never () () (while 0 (sys 3)))
(def lone () () (+ (do 1) 2))

(def main () ()
  (show (sum ))
  (show (difference ))
  (show (product ))
  (show (quotient ))
  (show (remainder ))
  (show (both ))
  (show (either ))
  (show (differing ))
  (show (left ))
  (show (right ))
  (show (equal ))
  (show (less ))
  (show (greater ))
  (show (nested ))
  (show (taken ))
  (show (not-taken ))
  (show (no-else ))
  (show (never ))
  (show (lone )))
