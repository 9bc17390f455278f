; flags: --nos
; A number outside memory gets the same message, and not a fault in the kernel.
(def main () () (wait -2147483648))
