; A call that neither pushes nor pops takes no argument.
(def main () () (sys 13 0))
