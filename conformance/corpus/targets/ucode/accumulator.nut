; What AC holds already is not loaded again.
; only: ucode
; flags: -O1 --no-pass branch
(let g)

; Stores, pushes and branches leave it there.
; code: ucode -O1 local is fun 2 2 > get 1 > st > stx 2 2 > sty _ 2 > jf > put 2 > ret 2
(def local (a p) () (set g a) (setv p p a) (setv g p a) (if a (set p a)))
; code: ucode -O1 constant is fun 1 1 > lit 7 > st > push 0 > call > ret 1
(def constant (a) () (set a 7) (set g 7) (local 7 7))

; A step leaves the new value there.
; code: ucode -O1 steps is fun 2 2 > inc 1 > st > dec 2 > st > lit 3 > put 1 > st > ret 2
(def steps (a b) () (set a (+ a 1)) (set g a) (set b (- b 1)) (set g b) (set a 3) (set g a))

; code: ucode -O1 changed is fun 1 1 > get 1 > addi 2 > st > get 1 > st > lit 7 > st > lit 8 > st >
;   get 1 > st > lit 8 > st > ret 1
(def changed (a) () (set g (+ a 2)) (set g a) (set g 7) (set g 8) (set g a) (set g 8))

(def main () () 0)
