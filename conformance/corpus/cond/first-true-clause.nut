; cond gives the value of the first clause whose test is true.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def sign (n) ()
  (cond ((< n 0) -1)
        ((< n 1) 0)
        (else 1)))

(def main () ()
  (show (sign -5))
  (show (sign 0))
  (show (sign 5)))
