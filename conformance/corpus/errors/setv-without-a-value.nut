; setv needs a value.
(def main () (a) (setv a 0))
