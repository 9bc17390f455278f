; flags: --nos -O0
; `main` is not a process.
(def worker () () 0)
(def main () () (receive (run (worker))) (bootnos))
