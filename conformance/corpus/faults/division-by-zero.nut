; Division by zero is a fault, and earlier output is kept.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (zero)
  (show 1)
  (show (/ 1 zero))
  (show 2))
