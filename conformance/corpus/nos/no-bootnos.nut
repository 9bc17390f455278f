; flags: --nos
; Forgetting `bootnos` is told.
(def worker () () (print-line "worker"))
(def main () () (run (worker)))
