; flags: --nos
; Sleepers wake in order of time, whatever the order in which they lay down.

(def sleeper (ticks) ()
  (timer (* ticks 1000000))
  (print-number ticks)
  (print-space))

(def main () (count)
  (while (< count 11)
    (run (sleeper (% (* (increment count) 7) 11))))
  (bootnos))
