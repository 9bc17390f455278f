; A body that only gives 0 is not a forward declaration.
(def f () () (do))
(def f () () 2)

(def main () () (sys 1 (f)))
