; vec needs a variable, not any expression.
(def main () (v) (vec (+ v 1) 0))
