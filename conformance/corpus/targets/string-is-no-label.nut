; A string is compared by its address, and so ends a table, though its offset would fit.
; flags: --lib -O1
(def name (k) ()
  (cond ((= k 1) 'a') ((= k 2) 'b') ((= k "") 's') ((= k 3) 'c') ((= k 4) 'd') (else '-')))

(def main () (k) (while (< k 5) (do (sys 2 (name k)) (increment k))))
