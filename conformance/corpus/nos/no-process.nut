; flags: --nos
; A program need not make any process.
(def main () ()
  (initsem 0)
  (print-line "alone")
  (bootnos))
