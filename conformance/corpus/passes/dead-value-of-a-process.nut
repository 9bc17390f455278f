; flags: --nos -O1 --no-pass branch
; Nothing looks at what a process's function gives.
; code: -O1 child is ret
(def child () () 7)
(def main () () (run (child)) (bootnos))
