; flags: --nos -O3 --quantum 100000
; only: sx
; budget: sx -O3 cycles 42,000
; Messages to the same partner take no look-up, so these 100 cost under 420 cycles each.
(def consumer (other) () (while (receive other) 0))
(def main () () (run (producer)) (bootnos))
(def producer () (other n)
  (set other (run (consumer (this-process))))
  (set n 100)
  (while n (send other (decrement n))))
