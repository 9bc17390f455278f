; Arithmetic in nested loops: multiplies two square matrices, and prints a checksum.

(enum 200 SIZE)

(def make-matrix (seed) (matrix index)
  (set matrix (new (* SIZE SIZE)))
  (while (< index (* SIZE SIZE))
    (do (setv matrix index (% (* index seed) 101))
        (set index (+ index 1))))
  matrix)

(def row-times-column (a b row column) (sum k)
  (while (< k SIZE)
    (do (set sum (+ sum (* (vec a (+ (* row SIZE) k)) (vec b (+ (* k SIZE) column)))))
        (set k (+ k 1))))
  sum)

(def main () (a b row column checksum)
  (set a (make-matrix 7))
  (set b (make-matrix 13))
  (while (< row SIZE)
    (do (set column 0)
        (while (< column SIZE)
          (do (set checksum (% (+ (* checksum 31) (row-times-column a b row column)) 1000003))
              (set column (+ column 1))))
        (set row (+ row 1))))
  (sys 1 checksum)
  (sys 2 '\n'))
