; flags: --nos -O3
; A stack has 5,500 words, or any number from 1 to the heap's size.
(def measure () () (print-number (- (vec activep NOS:LIMIT) (nos:stack-base activep))))
(def main () ()
  (run (measure))
  (set-stack-size 1)
  (set-stack-size 0xC00000)
  (bootnos))
