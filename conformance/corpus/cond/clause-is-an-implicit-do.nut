; A clause runs all its expressions and gives the last.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def pick (c) ()
  (cond (c (show 1) (show 2) 3)
        (else (show 4) 5)))

(def main () ()
  (show (pick 1))
  (show (pick 0)))
