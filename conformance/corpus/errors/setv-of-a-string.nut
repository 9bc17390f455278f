; setv needs a variable, not a string.
(def main () () (setv "abc" 0 1))
