; Multiplying by 0 does not hide a fault in the other operand.
(def main () (zero) (sys 1 (* 0 (/ 0 zero))))
