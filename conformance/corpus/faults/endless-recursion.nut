; Endless recursion fills the stack; the processors take too long over frames this small.
; only: nvm eval svm
(def forever (n) (a b c d) (+ (forever n) 1))

(def main () () (forever 0))
