; A local is not visible outside its function.
(def f (a) (b) 1)
(def main () () b)
