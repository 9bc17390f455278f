; flags: --nos -O0
; Words that are all 0 are no semaphore, wherever they lie.
(def main () () (signal 0x800000))
