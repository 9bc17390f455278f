; flags: --nos
; With interrupts disabled, only `yield` passes the processor on, and it goes round in order.

(let gate)

(def speaker (letter) (turn)
  (di)
  (wait gate)
  (while (<= (increment turn) 3)
    (do (print-byte letter)
        (yield))))

(def starter () (letter)
  (di)
  (set letter 'a')
  (while (<= letter 'c')
    (do (run (speaker letter))
        (timer 1000000)
        (increment letter)))
  (signal gate)
  (signal gate)
  (signal gate))

(def main () ()
  (set gate (initsem 0))
  (run (starter))
  (bootnos))
