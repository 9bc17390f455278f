; One small function's local does not show through another's.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def dirty (n) (a) (set a (* n 3)) (+ a a))
(def clean () (a) a)

(def main () (a)
  (show (dirty (sys 3)))
  (show (clean))
  (show a))
