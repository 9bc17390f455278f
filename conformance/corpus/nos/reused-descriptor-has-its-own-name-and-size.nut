; flags: --nos -O0
; `second` takes the descriptor of `first`, but neither its name nor the stack size for its children.
(def first () () (set-stack-size 60))
(def depth (n) () (if n (+ 1 (depth (- n 1))) 0))
(def deep () () (print-number (depth 100)))
(def second () () (join (run (deep))) (receive-any))
(def parent () () (join (run (first))) (run (second)))
(def main () () (run (parent)) (bootnos))
