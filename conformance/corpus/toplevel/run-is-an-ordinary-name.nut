; Outside a Nos program, run is an ordinary function.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let activep status)

(def run (n) () (+ n 1))
(def task () () (show 1))

(def main () () (show (run (task))))
