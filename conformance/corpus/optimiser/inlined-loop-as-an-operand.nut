; A small function with a loop may run while operands are pending.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def triangle (n) (sum)
  (while n
    (do (set sum (+ sum n))
        (set n (- n 1))))
  sum)

(def main () () (show (- (* 100 (triangle 3)) (triangle (triangle 2)))))
