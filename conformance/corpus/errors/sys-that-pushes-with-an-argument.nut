; A call that pushes takes no argument.
(def main () () (sys 3 0))
