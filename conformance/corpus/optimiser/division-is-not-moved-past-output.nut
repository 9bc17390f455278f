; A division faults where it is written, not where its value is first needed.
(def main () (zero quotient)
  (set quotient (/ 1 zero))
  (sys 1 1)
  (sys 1 quotient))
