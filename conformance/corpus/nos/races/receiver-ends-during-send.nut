; flags: --nos
; sweep: 2
; Whether the other side ends before the call, during it or after it, the failure is the same.
(def leaver () () 0)
(def hopeful () () (send 2 7))
(def main () () (set-stack-size 50) (run (hopeful)) (run (leaver)) (bootnos))
