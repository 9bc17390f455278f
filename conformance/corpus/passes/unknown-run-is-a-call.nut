; Only all three of the globals activep, status and psw make `run` special.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let activep status)

(def run (n) () (+ n 1))
(def five () () 5)

(def main () () (show (run (five))))
