; A def may not stand inside a function.
(def main () () (def inner () () 1))
