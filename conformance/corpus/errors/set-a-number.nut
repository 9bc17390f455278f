; set needs a variable.
(def main () () (set 1 2))
