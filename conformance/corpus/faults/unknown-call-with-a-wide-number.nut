; The number is wider than an operand of most machines.
(def main () () (sys 1 7) (sys 5000000))
