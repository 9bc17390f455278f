; A macro's locals are refused before its formals are looked at.
(defm m (a a) (b) 0)

(def main () () 0)
