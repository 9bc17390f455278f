; Two whiles may be the operands of one operator.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i j)
  (show (- (while (< i 9) (set i (+ i 1)))
           (while (< j 4) (set j (+ j 1))))))
