; A constant cannot be set.
(enum 1 one)
(def main () () (set one 2))
