; A call may not have more arguments than there are formals.
(def f a (b) 1)
(def main () () (f 1 2))
