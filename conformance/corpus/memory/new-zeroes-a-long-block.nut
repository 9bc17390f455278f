; new zeroes all of a long block that was written here and there.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 100000 size)

(def main () (v i sum)
  (set v (new 0))
  (while (< i size)
    (do (setv v i 1)
        (set i (+ i 3571))))
  (setv v (- size 1) 1)
  (setv v size 9)
  (new size)
  (while (> (set i (- i 3571)) -1)
    (set sum (+ sum (vec v i))))
  (show sum)
  (show (vec v (- size 1)))
  (show (vec v size)))
