; A call that pops needs its argument.
(def main () () (sys 1))
