; A body that only starts with 0 is not a forward declaration.
(def f () () 0 1)
(def f () () 2)

(def main () () (sys 1 (f)))
