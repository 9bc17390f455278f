; Constants around 2^24 are exact: written, computed, stored, added and compared.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one)

(defm check (x n) ()
  (show (set x n))
  (set x (+ x one))
  (show (- x n))
  (show (if (= x (+ n 1)) 1 0)))

(def main () (x)
  (set one 1)
  (check x 16777215)
  (check x 16777216)
  (check x 16777217)
  (check x -16777215)
  (check x -16777216)
  (check x -16777217)
  (show (<< 1 24))
  (show (- (<< -1 24) 1)))
