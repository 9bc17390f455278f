; flags: --lib
; The second local of `seqi` was given a constant, and is tested after the step.
(def compared (c) (p q)
  (set p 5000000)
  (setv p 0 7)
  (if c (do (set q 5000000) (seqi p q)))
  (if (= q 5000000) (print-byte 'x') (print-number (& q 7))))
(def main () (turn) (while (< turn 2) (do (compared turn) (increment turn))))
