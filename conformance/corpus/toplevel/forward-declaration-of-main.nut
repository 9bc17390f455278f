; The last definition of main is the one that runs.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () () 0)
(def main () () (show 2))
