; flags: --lib
; A local that was given a constant is tested after a step, or after `seqi`, has changed it.
(def stepped (c) (i)
  (set i (sys 3))
  (if c (set i 3))
  (increment i)
  (if (= i 3) (print-byte 'x') (print-number i)))
(def compared (c) (p q)
  (set q 5000000)
  (setv q 0 7)
  (if c (do (set p 5000000) (seqi p q)))
  (if (= p 5000000) (print-byte 'x') (print-number (& p 7))))
(def main () (turn)
  (while (< turn 2) (do (stepped turn) (compared turn) (increment turn))))
