; flags: --nos -O3 --quantum 100000
; only: sx
; budget: sx -O3 cycles 46000
; Once nobody sleeps, the switcher no longer looks at the clock.
(def worker () (n)
  (timer 10)
  (while (< (increment n) 200) (yield)))
(def main () () (run (worker)) (bootnos))
