; flags: --nos -O0 -O3 --quantum 100000
; skip: sweep
; However near its time a lone sleeper is when the kernel looks, the clock never goes back, and it
; does not oversleep.
(def sleeper () (cycles before slept wrong)
  (while (< (set cycles (+ cycles 40)) 1400)
    (do (set before (gettime))
        (timer cycles)
        (set slept (- (gettime) before))
        (if (or (< slept cycles) (> slept (+ cycles 3000))) (increment wrong))))
  (print-number wrong))
(def main () () (run (sleeper)) (bootnos))
