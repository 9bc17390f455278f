; flags: --nos
; A timer runs out while another process never blocks.

(let awake)

(def sleeper () (start)
  (set start (gettime))
  (timer 20000)
  (print-line "woken")
  (set awake (- (gettime) start)))

(def spinner () ()
  (while (not awake) 0)
  (if (>= awake 20000) (print-line "slept long enough")))

(def main () ()
  (run (sleeper))
  (run (spinner))
  (bootnos))
