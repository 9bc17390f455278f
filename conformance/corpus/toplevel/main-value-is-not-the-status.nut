; The value of main is dropped: the exit status is 0.
(def main () () 42)
