; Of two arguments that would fault, the first does.
(def backwards (a b) () (- b a))

(def main () (zero) (sys 1 (backwards (vec zero -1) (/ 1 zero))))
