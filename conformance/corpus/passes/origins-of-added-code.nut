; Code that the generator adds is charged to the form that needs it.
; flags: -O0 --pass tail
; only: svm slim
(let g)

; code: -O0 kept has lit 7 @lit > put 1 @put > get 1 @put
(def kept (a) () (sys 1 (set a 7)))

; code: slim -O0 waits has LD IP3 @get > STORE P4 @get
(def waits (a b) () (sys 11) (waits b a))

(def main () () 0)
