; A remainder by zero is a fault.
(def main () (zero) (sys 1 (% 1 zero)))
