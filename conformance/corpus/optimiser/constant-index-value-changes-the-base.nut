; A store at a constant index uses the old variable when the value changes it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (cell first)
  (set cell (set first (new 2)))
  (setv cell 1 (set cell (new 2)))
  (show (- (vec first 1) first))
  (show (vec cell 1)))
