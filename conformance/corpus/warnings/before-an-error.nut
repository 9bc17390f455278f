; A warning is still given when an error follows it.
(def f () () 1)
(def f () () 2)
(def main () () (g))
