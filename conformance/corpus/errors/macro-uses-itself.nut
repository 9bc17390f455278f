; A macro may not be recursive.
(defm forever (a) () (+ 1 (forever a)))
(def main () () (forever 1))
