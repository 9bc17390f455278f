; Call 10 refuses a cell whose link would lie outside memory.
(def main () () (sys 10 0xFFFFFF))
