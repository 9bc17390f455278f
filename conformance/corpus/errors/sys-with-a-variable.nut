; The number of a system call must be known when compiling.
(def main () (n) (sys n 1))
