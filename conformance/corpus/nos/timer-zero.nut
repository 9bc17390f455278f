; flags: --nos
; sweep: 0
; A process whose timer has run out before the switcher starts takes its turn once, like the others.

(def napper (cycles) (turn)
  (while (<= (increment turn) 3)
    (do (print-byte '.')
        (timer cycles))))

(def main () ()
  (run (napper 0))
  (run (napper 1))
  (run (napper -5))
  (bootnos))
