; A constant operand is dropped only when it changes nothing.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (n)
  (set n (sys 3))
  (show (& n 0))
  (show (* n 0))
  (show (% n 1))
  (show (| n 1))
  (show (^ n 1))
  (show (<< n 1))
  (show (>> n 1))
  (show (< n 0))
  (show (> n 0)))
