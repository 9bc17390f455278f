; flags: --nos
; Every call that does not block works in `main`, which no time-out ends, however long it takes.

(let gate)

(def dawdle () (count) (while (< (increment count) 300) 0))

(def worker () ()
  (wait gate)
  (print-line "worker"))

(def main () ()
  (di) (ei) (yield) (dawdle)
  (print-number (this-process)) (print-space) (print-number (last-sender)) (print-newline)
  (set gate (initsem 1)) (dawdle)
  (wait gate) (dawdle)
  (signal gate) (dawdle)
  (run (worker)) (dawdle)
  (di) (ei) (yield) (dawdle)
  (bootnos) (dawdle)
  (print-line "main ends"))
