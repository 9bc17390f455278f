; Nor is a function that is defined later a value.
(def main () () f)
(def f () () 1)
