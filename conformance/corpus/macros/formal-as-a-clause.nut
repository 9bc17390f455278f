; An argument may be a whole clause of cond, or its else.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm or-nine (clause) () (cond clause (else 9)))
(defm unless-one (n test) () (cond ((= n 1) 1) (test 2)))

(def main () (a)
  (show (or-nine (a 1)))
  (show (or-nine ((= a 0) (set a 4) a)))
  (show (unless-one a else)))
