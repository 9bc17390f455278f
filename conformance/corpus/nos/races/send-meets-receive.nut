; flags: --nos
; sweep: 2
; A message and its answer arrive, whichever side comes first.
(def asker () () (send 2 7) (print-number (receive 2)))
(def answerer () () (send 1 (+ (receive 1) 1)))

(def main () () (set-stack-size 50) (run (asker)) (run (answerer)) (bootnos))
