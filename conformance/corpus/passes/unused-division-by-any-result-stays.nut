; The result of any operator may be 0, so an unused division by it must stay.
(let a b)
; code: -O1 by-sum has div
(def by-sum () () (/ 1 (+ a 1)) 0)
; code: -O1 by-product has div
(def by-product () () (/ 1 (* a 3)) 0)
; code: -O1 by-shifted has div
(def by-shifted () () (/ 1 (<< 2 a)) 0)
; code: -O1 by-shifted-down has div
(def by-shifted-down () () (/ 1 (>> 1 a)) 0)
; code: -O1 by-masked has div
(def by-masked () () (/ 1 (& a 1)) 0)
; code: -O1 by-flipped has div
(def by-flipped () () (/ 1 (^ a 1)) 0)
; code: -O1 by-either has div
(def by-either () () (/ 1 (| a b)) 0)
; code: -O1 by-truth has div
(def by-truth () () (/ 1 (< a 1)) 0)
; code: -O1 by-choice has div
(def by-choice () () (/ 1 (if a 1)) 0)

(def main () () 0)
