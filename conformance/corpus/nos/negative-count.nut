; flags: --nos
; A semaphore counts what is free.
(def main () () (initsem -1))
