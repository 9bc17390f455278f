; The product of two 4 by 4 matrices, each stored a row at a time.
(enum 4 order)
(enum 16 entries)

; The matrix whose entries are first, first + step, and so on.
(def progression (first step) (matrix i)
  (set matrix (new entries))
  (while (< i entries)
    (do (setv matrix i first)
        (set first (+ first step))
        (set i (+ i 1))))
  matrix)

(def dot-product (row column) (k sum)
  (while (< k order)
    (do (set sum (+ sum (* (vec row k) (vec column (* k order)))))
        (set k (+ k 1))))
  sum)

(def multiply (a b) (product row column)
  (set product (new entries))
  (while (< row entries)
    (do (set column 0)
        (while (< column order)
          (do (setv product (+ row column) (dot-product (+ a row) (+ b column)))
              (set column (+ column 1))))
        (set row (+ row order))))
  product)

(def print-matrix (matrix) (i)
  (while (< i entries)
    (do (sys 1 (vec matrix i))
        (set i (+ i 1))
        (sys 2 (if (% i order) ' ' '\n')))))

(def main () ()
  (print-matrix (multiply (progression 1 1) (progression 20 -3))))
