; flags: --nos -O0 -O3
; sweep: 1
; The value of a store is the word that it stored, though another process changes the global that gave it.
(let shared box)
(def reader () () (print-number (= (setv box 0 shared) (vec box 0))))
(def writer () () (set shared 1))
(def main () () (set box (new 1)) (set-stack-size 50) (run (reader)) (run (writer)) (bootnos))
