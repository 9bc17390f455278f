; flags: --nos -O0 -O3
; Nobody has slept for a whole turn of the clock, which is set ahead to spare the wait.
(def sleeper () (before)
  (set nos:skipped (- -20000 (sys 23)))
  (set before (gettime))
  (timer 50000)
  (print-number (>= (- (gettime) before) 50000)))
(def main () () (run (sleeper)) (bootnos))
