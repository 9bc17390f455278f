; flags: --nos
; The default stack holds hundreds of calls. A chosen size passes on to a process's children.

(def depth (n) () (if n (+ (depth (- n 1)) 1) 0))

(def shallow () () (print-number (depth 900)) (print-space))
(def deep () () (print-number (depth 20000)))
(def parent (first) () (join first) (run (deep)))

(def main () (first)
  (set first (run (shallow)))
  (set-stack-size 200000)
  (run (parent first))
  (bootnos))
