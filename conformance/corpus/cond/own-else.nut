; A program's own else is an ordinary test.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let else)

(def pick () () (cond (else 1) (1 2)))

(def main () ()
  (show (pick))
  (set else 1)
  (show (pick)))
