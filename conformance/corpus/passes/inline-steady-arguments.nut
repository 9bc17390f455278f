; An argument that cannot change while the callee runs needs no temporary.
; flags: -O2 --no-pass prune
; only: svm
(let g)
(def square (x) () (* x x))
(def of-three (x y z) () (* x x))

; code: -O2 global is ld > ld > mul > sys 1 > ret
(def global () () (sys 1 (square g)))
; code: -O2 stored is sys 3 > put 1 > get 1 > get 1 > mul > sys 1 > ret 2
(def stored (a) () (sys 1 (square (set a (sys 3)))))
; code: -O2 before-others is get 1 > get 1 > mul > sys 1 > ret
(def before-others (a) () (sys 1 (of-three a 1 2)))

; One that the callee sets has a temporary, which is charged to the argument.
(def doubles (x) () (set x (* x 2)) (+ x x))
; code: -O2 assigned has sys 3 @sys > put 1 @sys
(def assigned () () (square 2) (sys 1 (doubles (sys 3))) (square 3))

(def main () () 0)
