; The strings in a cond's clauses lie in source order.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def pick (n) ()
  (cond ((= n 0) "a")
        ((= n 1) "bc")
        (else "def")))

(def main () ()
  (show (- (pick 1) (pick 0)))
  (show (- (pick 2) (pick 1))))
