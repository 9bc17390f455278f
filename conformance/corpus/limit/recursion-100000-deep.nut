; Recursion 100,000 calls deep works.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def depth (n) () (if n (+ 1 (depth (- n 1))) 0))

(def main () () (show (depth 100000)))
