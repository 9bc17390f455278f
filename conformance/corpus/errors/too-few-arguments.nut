; A call needs an argument for each formal.
(def f (a b) (c) 1)
(def main () () (f 1))
