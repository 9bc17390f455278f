; Every later byte of a character takes no column, even the lowest, which À ends with.
(def main (À) () (+ À "À") missing)
(def main () () 1)
