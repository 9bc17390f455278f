; A block is never freed.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def box (n) (cell)
  (set cell (new 1))
  (setv cell 0 n)
  cell)

(def main () (a b)
  (set a (box 1))
  (set b (box 2))
  (show (vec a 0))
  (show (vec b 0)))
