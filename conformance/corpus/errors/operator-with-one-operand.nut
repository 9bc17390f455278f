; An operator needs two operands: there is no unary minus.
(def main () () (- 1))
