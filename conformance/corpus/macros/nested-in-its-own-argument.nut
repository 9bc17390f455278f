; A macro inside its own argument is not recursion.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm double (a) () (* a 2))
(defm quadruple (a) () (double (double a)))

(def main () () (show (quadruple (quadruple (double 1)))))
