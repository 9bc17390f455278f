; An argument's effect comes before any effect of the body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def announce (n) () (show 1) n)

(def main () () (show (announce (show 2))))
