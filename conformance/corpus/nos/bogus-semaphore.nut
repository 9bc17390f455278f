; flags: --nos
; A handle where a semaphore belongs.
(def worker () () (signal (this-process)))
(def main () () (run (worker)) (bootnos))
