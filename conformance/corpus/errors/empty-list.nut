; An empty list is not an expression.
(def main () () (+ 1 ()))
