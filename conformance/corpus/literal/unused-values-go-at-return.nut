; In the literal scheme unused values pile up, and the return drops all but the last.
; flags: --literal
(def last () () 1 2 3)

(def main () () (sys 1 (- 10 (last))))
