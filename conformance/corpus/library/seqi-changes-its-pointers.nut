; A pointer's value is not carried past a seqi that steps it.
; flags: --lib
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def second (a b) () (- b a))

(def main () (p q old)
  (set p "abc")
  (set q "abc")
  (set old p)
  (seqi p q)
  (show (- p old))
  (show (second p (do (seqi p q) p)))
  (show (vec p (- (seqi p q) 1))))
