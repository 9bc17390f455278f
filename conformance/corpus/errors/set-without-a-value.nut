; set needs a value.
(def main () (a) (set a))
