; flags: --nos
; The message is the same before the kernel has set itself up.
(def main () () (timer 5))
