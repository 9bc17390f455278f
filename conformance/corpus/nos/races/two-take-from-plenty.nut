; flags: --nos
; sweep: 1
; A semaphore with units to spare loses one for each `wait`, so the third finds none.
(def taker (units) () (wait units))
(def last (units) ()
  (join 1)
  (join 2)
  (print-string "both")
  (wait units))
(def main () (units)
  (set units (initsem 2))
  (run (taker units))
  (run (taker units))
  (run (last units))
  (bootnos))
