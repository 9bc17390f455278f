; A small function that uses its formals backwards still gets them left to right.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def backwards (a b) () (- b a))

(def main () () (show (backwards (show 1) (show 5))))
