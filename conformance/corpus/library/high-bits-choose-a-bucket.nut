; flags: --lib
; only: nvm
; Hashes that differ only from bit 15 up fall into different buckets.
(def main () (table n)
  (set table (make-table))
  (while (< (increment n) 5) (print-number (table-index table (+ (<< n 15) 1)))))
