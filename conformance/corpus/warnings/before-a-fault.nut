; A warning comes before anything that the program writes to standard error.
(def main () () 1)
(def main () () (/ 1 0))
