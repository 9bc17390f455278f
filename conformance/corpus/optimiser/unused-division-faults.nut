; A division by zero faults even when its value is unused.
(def main () (zero)
  (/ 1 zero)
  (sys 1 1))
