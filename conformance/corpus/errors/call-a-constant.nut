; A constant cannot be called.
(enum 1 a)
(def main () () (a 1))
