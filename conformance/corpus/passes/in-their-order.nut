; Each pass prepares the ground for the next.
; flags: -O2 --no-pass prune
; only: svm
(let g)
(def square (x) () (* x x))

; Folding leaves one read of `t`, so it can be forwarded.
; code: -O2 folded-first lacks put
(def folded-first (a) (t) (set t (* a a)) (sys 1 (if 0 t t)))

; A forwarded constant is an argument that needs no temporary, and is folded with the body.
; code: -O2 forwarded-first is lit 9 > sys 1 > ret
(def forwarded-first () (t) (set t 3) (sys 1 (square t)))

; What inlining leaves unused goes.
; code: -O2 inlined-first is ret
(def inlined-first (a) () (square a))

(def main () () 0)
