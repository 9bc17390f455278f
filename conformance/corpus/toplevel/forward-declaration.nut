; The book's forward declaration draws no warning, and the real arity counts.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def add () () 0)
(def twice (n) () (add n n))
(def add (a b) () (+ a b))

(def main () () (show (twice 21)))
