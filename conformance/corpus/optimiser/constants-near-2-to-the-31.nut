; Constants around 2^31 are exact: written, computed, stored, added and compared.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one)

(defm check (x n) ()
  (show (set x n))
  (set x (+ x one))
  (show (- x n))
  (show (if (= x (+ n 1)) 1 0)))

(def main () (x)
  (set one 1)
  (check x 2147483647)
  (check x 2147483648)
  (check x 2147483649)
  (check x -2147483647)
  (check x -2147483648)
  (show (<< 1 31))
  (show (- (<< -1 31) 1)))
