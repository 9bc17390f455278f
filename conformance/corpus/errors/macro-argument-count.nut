; A macro needs an argument for each formal.
(defm and (a b) () (if a b 0))
(def main () () (and 1 2 3))
