; flags: --nos -O0
; A semaphore may be the first thing that needs the kernel.
(def main () () (initsem 0) (print-number (!= activep 0)))
