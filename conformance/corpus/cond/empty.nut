; A cond with no clauses gives 0, and so does a clause with only a test.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (cond))
  (show (cond ((show 5)) (else 1)))
  (show (cond (0 1) (else))))
