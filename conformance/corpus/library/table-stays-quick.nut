; A table doubles when it is full, so a key costs the same however many there are: under 400 instructions.
; flags: --lib
; only: nvm
; budget: nvm instructions 1,600,000
(def main () (table key i)
  (set table (make-table))
  (while (< i 4000)
    (do (set key (new 4))
        (setv key 0 (+ 'a' (& i 15)))
        (setv key 1 (+ 'a' (& (>> i 4) 15)))
        (setv key 2 (+ 'a' (>> i 8)))
        (table-put table key (increment i))))
  (print-number (table-count table)))
