; flags: --nos
; `receive` picks its sender out of the queue, and `receive-any` takes the others as they came.

(def sender (receiver ticks) ()
  (timer (* ticks 100000))
  (send receiver ticks))

(def show (message) ()
  (print-number message)
  (print-string " from ")
  (print-number (last-sender))
  (print-newline))

(def receiver () (third)
  (run (sender (this-process) 10))
  (run (sender (this-process) 20))
  (set third (run (sender (this-process) 30)))
  (run (sender (this-process) 40))
  (timer 9000000)
  (show (receive third))
  (show (receive-any))
  (show (receive-any))
  (show (receive-any)))

(def main () ()
  (run (receiver))
  (bootnos))
