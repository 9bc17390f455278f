; flags: --nos -O0
; A number above memory is no semaphore.
(def main () () (initsem 1) (wait 2147483647))
