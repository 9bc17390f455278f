; A cond may have only an else clause.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (cond (else 1)))
  (cond (else (show 2) (show 3))))
