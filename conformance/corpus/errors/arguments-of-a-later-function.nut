; A call is checked against a definition that comes later.
(def main () () (f 1))
(def f () () 1)
