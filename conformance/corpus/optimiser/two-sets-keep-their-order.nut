; Two arguments that set the same variable do so in order, though the body reads them backwards.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def backwards (a b) () (- b a))

(def main () (x)
  (show (backwards (set x 1) (set x 5)))
  (show x))
