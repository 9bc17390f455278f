; Constants around 2^23 are exact: written, computed, stored, added and compared.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one)

(defm check (x n) ()
  (show (set x n))
  (set x (+ x one))
  (show (- x n))
  (show (if (= x (+ n 1)) 1 0)))

(def main () (x)
  (set one 1)
  (check x 8388607)
  (check x 8388608)
  (check x 8388609)
  (check x -8388607)
  (check x -8388608)
  (check x -8388609)
  (show (<< 1 23))
  (show (- (<< -1 23) 1)))
