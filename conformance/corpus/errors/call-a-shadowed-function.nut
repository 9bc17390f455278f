; A local hides a function of its name even at the head of a list.
(def f () () 1)
(def main () (f) (f))
