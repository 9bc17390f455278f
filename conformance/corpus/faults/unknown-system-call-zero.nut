; There is no system call 0.
(def main () () (sys 0))
