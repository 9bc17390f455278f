; Several expressions in a body run in order, and the last gives the value.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def three () () (show 1) (show 2) 3)

(def main () () (show (three)))
