; A function that is never called is checked all the same.
(def unused () () (if 0 missing))
(def main () () 1)
