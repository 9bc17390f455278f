; A cond may be a test, a result or an operand.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def pick (a b) ()
  (+ 100 (cond ((cond (a 0) (else 1)) (cond (b 1) (else 2)))
               (else (cond (b 3))))))

(def main () ()
  (show (pick 0 1))
  (show (pick 0 0))
  (show (pick 1 1))
  (show (pick 1 0)))
