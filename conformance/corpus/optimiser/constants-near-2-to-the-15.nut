; Constants around 2^15 are exact: written, computed, stored, added and compared.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one)

(defm check (x n) ()
  (show (set x n))
  (set x (+ x one))
  (show (- x n))
  (show (if (= x (+ n 1)) 1 0)))

(def main () (x)
  (set one 1)
  (check x 32767)
  (check x 32768)
  (check x 32769)
  (check x -32767)
  (check x -32768)
  (check x -32769)
  (show (<< 1 15))
  (show (- (<< -1 15) 1)))
