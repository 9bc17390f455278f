; The value of set on a local is the value stored.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a b)
  (show (set a 5))
  (show (set a (set b 7)))
  (show (+ a b)))
