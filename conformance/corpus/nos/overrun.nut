; flags: --nos
; A process that overruns its stack is stopped.
(def descend (n) () (+ (descend (+ n 1)) 1))
(def main () () (run (descend 0)) (bootnos))
