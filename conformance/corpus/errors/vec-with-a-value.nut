; vec takes a variable and an index only.
(def main () (a) (vec a 0 1))
