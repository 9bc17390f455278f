; A macro may have no formals.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm answer () () 42)

(def main () () (show (answer)))
