; flags: --nos
; Timers keep their order as the clock passes 2^31 and 2^32, and a negative time is no time.
; One process wakes at 0.9, 1.8 .. 5.4 thousand million cycles, the other at 2.147, 4.295 and 6.442.

(def sleeper (name cycles turns) ()
  (timer -2147483648)
  (while turns
    (do (timer cycles)
        (print-byte name)
        (decrement turns))))

(def main () ()
  (run (sleeper 'l' 2147483647 3))
  (run (sleeper 's' 900000000 6))
  (bootnos))
