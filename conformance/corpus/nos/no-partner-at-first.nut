; flags: --nos -O0
; A new process's last partner is itself, so that no word of the code can pass for a handle.
(def child () () (print-number (= (vec activep NOS:PARTNER) activep)))
(def main () () (run (child)) (bootnos))
