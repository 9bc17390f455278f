; A small function may set its formal, whether it was given a variable or a constant.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def next (n) () (set n (+ n 1)) n)

(def main () (x)
  (set x 5)
  (show (next x))
  (show x)
  (show (next 1)))
