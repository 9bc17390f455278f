; All 92 solutions of 8 queens: each line gives the queens' columns, row by row.
(enum 8 size)
(let queens columns rising falling)

(defm attacked? (row column) ()
  (cond ((vec columns column) 1)
        ((vec rising (+ row column)) 1)
        (else (vec falling (- row column)))))

(defm mark (row column flag) ()
  (do (setv columns column flag)
      (setv rising (+ row column) flag)
      (setv falling (- row column) flag)))

(def print-solution () (row)
  (while (< row size)
    (do (sys 1 (vec queens row))
        (set row (+ row 1))))
  (sys 2 '\n'))

(def place (row) (column)
  (if (= row size)
    (print-solution)
    (while (< column size)
      (do (if (= (attacked? row column) 0)
            (do (setv queens row column)
                (mark row column 1)
                (place (+ row 1))
                (mark row column 0)))
          (set column (+ column 1))))))

(def main () ()
  (set queens (new size))
  (set columns (new size))
  (set rising (new (* 2 size)))
  ; Row minus column may be negative, so point at the middle of the block.
  (set falling (+ (new (* 2 size)) size))
  (place 0))
