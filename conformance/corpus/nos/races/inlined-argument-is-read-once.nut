; flags: --nos -O3
; sweep: 1
; A global that is passed to an inlined function is read once, since another process may change it.
(let shared)
(def same (x) () (= x x))
(def reader () () (print-number (same shared)))
(def writer () () (set shared 1))
(def main () () (set-stack-size 50) (run (reader)) (run (writer)) (bootnos))
