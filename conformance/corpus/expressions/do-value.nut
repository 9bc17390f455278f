; A do runs its expressions in order and gives the last.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (do (show 1) (show 2) 3))
  (show (do 4))
  (show (do (do 5 6) (do (do 7)))))
