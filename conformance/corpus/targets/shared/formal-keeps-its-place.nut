; In a last call, a formal that is its own argument is not copied, whatever is worked out after it.
; only: slim
; flags: -O1 --pass tail
; code: slim -O1 f lacks STORE P2
(def f (a b) () (f a (sys 3)))

(def main () () 0)
