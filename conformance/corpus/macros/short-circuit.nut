; Arguments are substituted unevaluated, so a macro can short-circuit.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))

(def main () ()
  (show (and (show 0) (show 1)))
  (show (and (show 2) (show 3)))
  (or (show 4) (show 5))
  (or (show 0) (show 6)))
