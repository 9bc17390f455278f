; flags: --nos -O0
; A variable that was never set is no semaphore.
(def main () () (initsem 1) (signal 0))
