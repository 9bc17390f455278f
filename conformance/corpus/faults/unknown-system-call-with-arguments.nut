; An unknown system call evaluates its arguments before it faults.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () () (sys 4 (show 1) (show 2)))
