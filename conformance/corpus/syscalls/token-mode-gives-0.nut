; Call 11 has no value of its own.
(def main () () (sys 1 (sys 11)))
