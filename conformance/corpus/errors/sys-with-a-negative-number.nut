; The number of a system call may not be negative.
(def main () () (sys -1))
