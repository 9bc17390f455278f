; The size is evaluated before the block is placed.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (inner outer)
  (set outer (new (do (set inner (new 5)) 2)))
  (show (- outer inner)))
