; The supervisor's calls start at 20.
(def main () () (sys 19))
