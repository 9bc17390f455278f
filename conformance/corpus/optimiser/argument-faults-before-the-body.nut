; An argument faults before the body prints anything.
(def announce (n) () (sys 1 1) n)

(def main () (zero) (sys 1 (announce (/ 1 zero))))
