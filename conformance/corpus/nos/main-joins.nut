; flags: --nos
; `main` is not a process.
(def worker () () 0)
(def main () () (join (run (worker))) (bootnos))
