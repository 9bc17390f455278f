; flags: --nos
; A semaphore serves those who wait in the order in which they came.

(let gate done)

(def guest (ticks) ()
  (timer (* ticks 1000000))
  (wait gate)
  (print-number ticks)
  (signal done))

(def porter () (count)
  (timer 9000000)
  (while (<= (increment count) 3)
    (do (signal gate)
        (wait done))))

(def main () ()
  (set gate (initsem 0))
  (set done (initsem 0))
  (run (guest 2))
  (run (guest 3))
  (run (guest 1))
  (run (porter))
  (bootnos))
