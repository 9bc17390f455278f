; flags: --nos
; This number has the same low bits as a living process's handle.
(def worker () () (join 32769))
(def main () () (run (worker)) (bootnos))
