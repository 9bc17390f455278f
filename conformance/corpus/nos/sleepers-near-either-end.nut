; flags: --nos -O3 --quantum 100000
; only: sx
; budget: sx -O3 cycles 280000
; A sleeper whose place is near either end of a long queue finds it in a few steps.
(def sleeper (time) () (timer (- (* time 100000) (gettime))))
(def main () (n)
  (set-stack-size 50)
  (run (sleeper 100))
  (run (sleeper 999))
  (while (< (increment n) 60)
    (do (run (sleeper (- 500 n)))
        (run (sleeper (+ 500 n)))))
  (bootnos))
