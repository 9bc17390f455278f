; flags: --nos
; sweep: 2
; Two processes that lie down at the same time wake in order.
(def sleeper (turn) () (timer (* turn 100000)) (print-number turn))

(def main () () (set-stack-size 50) (run (sleeper 2)) (run (sleeper 1)) (bootnos))
