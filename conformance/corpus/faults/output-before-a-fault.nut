; What is written before a fault is not taken for a part of it.
(def main () () (sys 15 'e') (new -1))
