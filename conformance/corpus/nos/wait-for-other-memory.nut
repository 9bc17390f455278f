; flags: --nos -O0
; Memory without the seal is no semaphore.
(def main () () (initsem 1) (wait 5000000))
