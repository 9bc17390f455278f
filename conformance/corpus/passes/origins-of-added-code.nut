; Code that the generator adds is charged to the form that needs it.
; flags: -O0 --pass tail
; only: svm slim
(let g)

; code: -O0 kept has lit 7 @lit > put 1 @put > get 1 @put
(def kept (a) () (sys 1 (set a 7)))

; code: slim -O0 waits has PLUS 2 @add > STORE P4 @add
(def waits (a b) () (sys 11) (waits (+ b 2) a))

(def main () () 0)
