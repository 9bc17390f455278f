; A macro's formals are substituted inside cond clauses.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm clamp (n low high) ()
  (cond ((< n low) low)
        ((> n high) high)
        (else n)))

(def main () ()
  (show (clamp 0 1 9))
  (show (clamp 5 1 9))
  (show (clamp 12 1 9)))
