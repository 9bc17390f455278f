; A formal used as the name in a vec needs a variable as its argument.
(enum 1000 table)
(defm first (v) () (vec v 0))
(def main () () (first table))
