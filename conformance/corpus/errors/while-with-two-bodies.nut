; A while has no implicit do.
(def main () () (while 0 1 2))
