; In the book a literal of 2^23 or more turns negative in S-code.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () () (show (> 8388608 (sys 3))))
