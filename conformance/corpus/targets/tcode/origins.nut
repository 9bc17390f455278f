; A test's jump, a table and the move of a far address each belong to their own form.
(let far)
(defm eight (e) () e e e e e e e e)
(def padding () () (eight (eight (do "................"))))
(let beyond)
; code: tcode -O0 test is fun 1 1 @fun > add result v1 #1 @add > jf result > sys 1 v1 @sys >
;   ret #0 1 @fun
(def test (a) () (if (+ a 1) (sys 1 a)))
; code: tcode -O1 table is fun 1 1 @fun > sys 12 @sys > case v1 0 3 @if > jmp > sys 12 @sys >
;   ret #0 1 @if > sys 12 @sys > ret #0 1 @if > sys 12 @sys > ret #0 1 @if > sys 12 @sys > ret #0 1 @if >
;   ret #0 1 @fun
(def table (k) () (sys 12) (cond ((= k 0) (sys 12)) ((= k 1) (sys 12)) ((= k 2) (sys 12)) ((= k 3) (sys 12))))
; code: tcode -O0 store is fun 1 1 @fun > mov v255 beyond @stx > stx v1 #1 v255 > sys 12 @sys >
;   ret #0 1 @fun
(def store (p) () (setv p 1 beyond) (sys 12))

(def main () () 0)
