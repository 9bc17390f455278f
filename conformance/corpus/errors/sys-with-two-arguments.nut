; A call that pops takes only one argument.
(def main () () (sys 2 'a' 'b'))
