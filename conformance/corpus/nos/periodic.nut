; flags: --nos
; sweep: 0
; Three periodic tasks print the time in ticks. Each sleeps until its next deadline, so none drifts.

(enum 1000000 TICK)

(def task (name period turns) (deadline)
  (while turns
    (do (set deadline (+ deadline (* period TICK)))
        (timer (- deadline (gettime)))
        (print-string name)
        (print-number (/ (gettime) TICK))
        (print-newline)
        (decrement turns))))

(def main () ()
  (run (task "c " 7 2))
  (run (task "a " 3 4))
  (run (task "b " 5 3))
  (bootnos))
