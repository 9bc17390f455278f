; Successive blocks are contiguous.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a b c)
  (set a (new 3))
  (set b (new 1))
  (set c (new 5))
  (show (- b a))
  (show (- c b))
  (setv a 3 7)
  (show (vec b 0)))
