; Ten lines, for timing start-up. It waits for input at the end, so that its memory can be read.

(def square (n) () (* n n))

(def main () (n)
  (while (< n 10)
    (do (sys 1 (square n))
        (sys 2 '\n')
        (set n (+ n 1))))
  (sys 3))
