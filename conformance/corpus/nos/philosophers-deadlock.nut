; flags: --nos
; sweep: 0
; Each philosopher takes the left fork, and reaches for the right one once all have done so.

(enum 5 SEATS)

(let forks holding)

(def philosopher (seat) ()
  (wait (vec forks seat))
  (di)
  (increment holding)
  (ei)
  (while (< holding SEATS) (yield))
  (wait (vec forks (% (+ seat 1) SEATS)))
  (print-line "eating"))

(def main () (seat)
  (set forks (new SEATS))
  (while (< seat SEATS)
    (do (setv forks seat (initsem 1))
        (run (philosopher seat))
        (increment seat)))
  (bootnos))
