; The last definition's arity counts, even for a call inside the replaced one.
(def f (a) () (f a a))
(def f (a b) () (- a b))

(def main () () (sys 1 (f 9 2)))
