; A variable passed as an argument is read before the later arguments change it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def digits (a b c) () (+ (* a 100) (+ (* b 10) c)))

(def main () (x)
  (set x 1)
  (show (digits x (set x 2) x)))
