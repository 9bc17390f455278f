; A local named else is an ordinary test, but does not disturb a macro's else.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm sign (n) () (cond ((< n 0) -1) (else 1)))

(def main () (else)
  (show (cond (else 1) (1 2)))
  (show (sign 5)))
