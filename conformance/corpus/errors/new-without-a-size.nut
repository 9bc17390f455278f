; new needs a size.
(def main () () (new))
