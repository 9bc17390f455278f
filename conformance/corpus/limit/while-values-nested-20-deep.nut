; Twenty whiles, each used for its value, may be nested.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i)
  (show
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (set i (+ i 1))))))))))))))))))))))))))))))))))))))))))))
