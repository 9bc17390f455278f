; flags: --nos
; sweep: 0
; Processes make processes: each call of fib is one, and sends its result to its parent.

(def fib (n parent) (left right)
  (cond ((< n 3) (send parent 1))
        (else (set left (run (fib (- n 1) (this-process))))
              (set right (run (fib (- n 2) (this-process))))
              (send parent (+ (receive right) (receive left))))))

(def root () () (print-number (receive (run (fib 6 (this-process))))))

(def main () ()
  (run (root))
  (bootnos))
