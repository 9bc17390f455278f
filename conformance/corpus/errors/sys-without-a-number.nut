; sys needs a number.
(def main () () (sys))
