; Endless recursion fills the stack; the processors take too long over frames this small.
; skip: sx sx2
(def forever (n) (a b c d) (+ (forever n) 1))

(def main () () (forever 0))
