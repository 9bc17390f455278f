; A macro is not a value.
(defm m () () 1)
(def main () () m)
