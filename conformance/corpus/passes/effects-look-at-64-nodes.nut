; A value of 64 nodes can be moved, and a use is found within 64. One more is too many.
; flags: -O0 --pass forward
; only: svm
(let g)
(defm seven (e) () e e e e e e)
(defm fifty-seven (e) () (seven e) (seven e) (seven e) (seven e) (seven e) (seven e) (seven e) (seven e))

; code: -O0 value-of-64 lacks put
(def value-of-64 (a) (t) (set t (do (fifty-seven a) a a a a a a)) (set g 1) (sys 1 t))
; code: -O0 value-of-65 has put
(def value-of-65 (a) (t) (set t (do (fifty-seven a) a a a a a a a)) (set g 1) (sys 1 t))

; code: -O0 use-at-64 lacks put
(def use-at-64 (a) (t) (set t a) (fifty-seven a) a a a a a (sys 1 t))
; code: -O0 use-at-65 has put
(def use-at-65 (a) (t) (set t a) (fifty-seven a) a a a a a a (sys 1 t))

(def main () () 0)
