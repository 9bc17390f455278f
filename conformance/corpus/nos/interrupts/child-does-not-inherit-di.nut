; flags: --nos
; A process that is made under `di` starts with interrupts enabled, and keeps them so after a call.
(let flag)
(def spinner () () (signal (initsem 0)) (run (stopper)) (while (not flag) 0) (print-line "pre-empted"))
(def stopper () () (set flag 1))
(def parent () () (di) (run (spinner)))
(def main () () (run (parent)) (bootnos))
