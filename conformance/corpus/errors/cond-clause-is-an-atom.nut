; A clause of cond must be a list.
(def main () () (cond (0 1) 2))
