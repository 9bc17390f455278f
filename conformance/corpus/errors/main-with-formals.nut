; main takes no arguments, and its last definition counts.
(def main () () 0)
(def main (a) () a)
