; new takes one size.
(def main () () (new 1 2))
