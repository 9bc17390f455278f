; flags: --nos --quantum 100000
; A timer that has run out at once still lets those that are ready go first.
(def sleeper (cycles) ()
  (run (print-byte 'a'))
  (timer cycles)
  (print-byte 'b'))

(def parent () ()
  (join (run (sleeper -1))) (join (run (sleeper 0))) (join (run (sleeper 1))))

(def main () () (run (parent)) (bootnos))
