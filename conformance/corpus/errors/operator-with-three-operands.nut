; An operator takes only two operands.
(def main () () (% 1 2 3))
