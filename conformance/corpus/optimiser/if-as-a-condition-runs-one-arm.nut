; An if that is a condition evaluates only one of its arms.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (n)
  (while (< n 2)
    (do (if (if n (show 1) (show 2)) (show 3))
        (if (if n (show 0) (show 0)) (show 4))
        (set n (+ n 1)))))
