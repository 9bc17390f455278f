; Later arguments still see the caller's variables, not the new frame.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def gcd (a b) () (if b (+ 0 (gcd b (% a b))) a))

(def main () () (show (gcd 1071 462)))
