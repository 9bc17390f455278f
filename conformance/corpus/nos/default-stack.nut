; flags: --nos -O0
; only: sx
; Each call takes 4 of the 5,500 words.
(def depth (n) () (if n (+ 1 (depth (- n 1))) 0))
(def deep () () (print-number (depth 1365)))
(def main () () (run (deep)) (bootnos))
