; cond evaluates tests in order, and stops at the first true one.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (cond ((show 0) (show 10))
        ((show 2) (show 20))
        ((show 3) (show 30))
        (else (show 40)))
  (show 5))
