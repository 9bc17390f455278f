; Twenty whiles, each used for its value, may be nested.
(def main () (i)
  (show
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1) (+ 1 (while (< i 1)
    (set i (+ i 1))))))))))))))))))))))))))))))))))))))))))))
