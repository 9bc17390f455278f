; flags: --nos
; `main` may wait only for a semaphore that is free.
(def main () () (wait (initsem 0)))
