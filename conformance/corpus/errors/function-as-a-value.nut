; A function is not a value.
(def f () () 1)
(def main () () f)
