; A sudoku solver: reads 81 squares, `.` for an empty one, and prints the solution.
;
; A set of digits is a word with bit d set for the digit d.
(enum 81 squares)
(enum 0x3FE all-digits)
(let grid rows columns boxes)

(def box-of (square) () (+ (* (/ square 27) 3) (/ (% square 9) 3)))

(def candidates (square) ()
  (^ all-digits
     (| (vec boxes (box-of square))
        (| (vec rows (/ square 9)) (vec columns (% square 9))))))

(def flip (sets index bit) () (setv sets index (^ (vec sets index) bit)))

; Write the digit in an empty square, or rub it out again.
(def toggle (square digit) ()
  (flip grid square digit)
  (flip rows (/ square 9) (<< 1 digit))
  (flip columns (% square 9) (<< 1 digit))
  (flip boxes (box-of square) (<< 1 digit)))

(def size (digits) (count)
  (while digits
    (do (set digits (& digits (- digits 1)))
        (set count (+ count 1))))
  count)

; The empty square with the fewest candidates, or -1 if the grid is full.
(def tightest-square () (square best fewest count)
  (set best -1)
  (set fewest 10)
  (while (& (< square squares) (> fewest 1))
    (do (set count (if (vec grid square) 10 (size (candidates square))))
        (if (< count fewest)
          (do (set best square)
              (set fewest count)))
        (set square (+ square 1))))
  best)

(def try-digits (square digits digit) ()
  (cond ((> digit 9) 0)
        ((= (& digits (<< 1 digit)) 0) (try-digits square digits (+ digit 1)))
        ((do (toggle square digit) (solve)) 1)
        (else (toggle square digit)
              (try-digits square digits (+ digit 1)))))

(def solve () (square)
  (set square (tightest-square))
  (if (< square 0) 1 (try-digits square (candidates square) 1)))

(def read-grid () (square byte)
  (while (< square squares)
    (do (set byte (sys 3))
        (cond ((< byte 0) (sys 14 2))
              ((= byte '.') (set square (+ square 1)))
              ((& (> byte '0') (< byte ':'))
               (toggle square (- byte '0'))
               (set square (+ square 1)))))))

(def print-grid () (square)
  (while (< square squares)
    (do (sys 1 (vec grid square))
        (set square (+ square 1))
        (if (= (% square 9) 0) (sys 2 '\n')))))

(def main () ()
  (set grid (new squares))
  (set rows (new 9))
  (set columns (new 9))
  (set boxes (new 9))
  (read-grid)
  (if (solve) (print-grid) (sys 14 1)))
