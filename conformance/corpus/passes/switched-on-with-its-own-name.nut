; `branch` alone tests the opposite of a comparison that the extended instructions lack.
; flags: -O0 --pass branch,compare
; only: svm slim
; code: -O0 f has lt > jt
(def f (a) () (if (if (< a 3) 0 1) (sys 11)))

; Without `dead`, SLIM loads what it has just stored.
; code: slim -O0 stored has STORE P2 > LD IP2
(def stored (a) () (set a 5) (sys 1 a))

(def main () () 0)
