; A call is checked against a later definition even if that definition is broken.
(def main () () (f 1))
(def f ())
