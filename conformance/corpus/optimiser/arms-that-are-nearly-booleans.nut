; Only the arms 1 and 0 make an if the same as its comparison.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (n)
  (while (< n 2)
    (do (show (if (< n 1) 1 1))
        (show (if (< n 1) 0 0))
        (show (if (< n 1) 1 2))
        (show (if (< n 1) 2 1))
        (show (if (< n 1) 0))
        (set n (+ n 1)))))
