; An argument that is a `set` keeps its value, whichever later argument sets the variable again.
(def twice-the-first (a b c d) () (+ a a))
(def show (n) () (sys 1 n) (sys 2 ' '))
(def main () (x)
  (show (twice-the-first (set x 1) (set x 9) 0 0))
  (show (twice-the-first (set x 2) 0 (set x 9) 0))
  (show (twice-the-first (set x 3) 0 0 (set x 9))))
