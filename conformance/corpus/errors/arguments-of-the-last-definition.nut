; A call is checked against the last definition, not the declaration before it.
(def f () () 0)
(def main () () (f))
(def f (a) () a)
