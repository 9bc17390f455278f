; Constants around 2^16 are exact: written, computed, stored, added and compared.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let one)

(defm check (x n) ()
  (show (set x n))
  (set x (+ x one))
  (show (- x n))
  (show (if (= x (+ n 1)) 1 0)))

(def main () (x)
  (set one 1)
  (check x 65535)
  (check x 65536)
  (check x 65537)
  (check x -65535)
  (check x -65536)
  (check x -65537)
  (show (<< 1 16))
  (show (- (<< -1 16) 1)))
