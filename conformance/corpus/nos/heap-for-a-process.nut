; flags: --nos -O0
; A process takes its stack and 524 words, and a semaphore 5. The heap's last word may be used.
(def child () () (print-byte '.'))
(def main () (before)
  (set-stack-size 100)
  (set before (new 0))
  (run (child))
  (print-number (- (new 0) before))
  (set before (new 0))
  (initsem 0)
  (print-number (- before (new 0)))
  (new (- (- 0xC00000 624) (new 0)))
  (run (child))
  (bootnos))
