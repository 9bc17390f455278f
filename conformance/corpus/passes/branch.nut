; A test jumps straight to where it leads, without making a 0 or a 1.
; code: -O1 on-not is get > jt > lit 5 > ret > lit 6 > ret
; code: -O1 on-and is get > jf > get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 on-or is get > jt > get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 on-one-arm is get > jf > get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 on-true-else is get > jf > get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 on-false-then is get > jt > get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 on-if has get 2 > jf > get 1 > jf > jmp > get 2 > jf
; code: -O1 on-do lacks not
; code: -O1 on-unequal has eq > jt
; code: -O1 on-at-most has gt > jt
; code: -O1 on-at-least has lt > jt
; code: -O1 on-constant is get > st > lit 5 > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))
(defm not (a) () (if a 0 1))

(let g)

(def on-not (a b) () (if (not a) 5 6))
(def on-and (a b) () (if (and a b) 5 6))
(def on-or (a b) () (if (or a b) 5 6))
(def on-one-arm (a b) () (if (if a b) 5 6))
(def on-true-else (a b) () (if (if a b 9) 5 6))
(def on-false-then (a b) () (if (if a 0 b) 5 6))
(def on-if (a b) () (if (if a b a) 5 6))
(def on-do (a b) () (if (do (set g a) (not b)) 5 6))
(def on-unequal (a b) () (if (not (= a b)) 5 6))
(def on-at-most (a b) () (if (not (> a b)) 5 6))
(def on-at-least (a b) () (if (not (< a b)) 5 6))
(def on-constant (a b) () (if (do (set g b) 1) 5 6))

(def main () ()
  (show (on-not 7 3))
  (show (on-and 7 3))
  (show (on-or 7 3))
  (show (on-one-arm 7 3))
  (show (on-true-else 7 3))
  (show (on-false-then 7 3))
  (show (on-if 7 3))
  (show (on-do 7 3))
  (show (on-unequal 7 3))
  (show (on-at-most 7 3))
  (show (on-at-least 7 3))
  (show (on-constant 7 3)))
