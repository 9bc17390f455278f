; The first argument goes to the first formal, and so on.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def digits (a b c d e f) (g)
  (show a) (show b) (show c) (show d) (show e) (show f) (show g))

(def main () () (digits 1 2 3 4 5 6))
