; flags: --nos -O0
; A number above memory is no semaphore.
(def main () () (initsem 1) (signal 16777216))
