; A macro must be defined before its use.
(def main () () (late))
(defm late () () 1)
