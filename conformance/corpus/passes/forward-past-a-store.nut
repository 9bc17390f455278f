; Constants, strings and choices read no memory, so a value made of them can pass a store.
; flags: -O0 --pass forward
; only: svm
(let g)
(defm ten (e) () (+ e (+ e (+ e (+ e (+ e (+ e (+ e (+ e (+ e e))))))))))

; code: -O0 constant lacks put
(def constant (a) (t) (set t (if a (do 1) "s")) (set g 2) (sys 1 t))

; The value and the way to its use each have their own 64 nodes.
; code: -O0 large lacks put
(def large (a) (t) (set t (* (ten a) (ten a))) (set g (* (ten a) (ten a))) (sys 1 t))

(def main () () 0)
