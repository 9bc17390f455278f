; A small function's local starts at 0 on every turn of the caller's loop.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def add-to-nothing (n) (sum) (set sum (+ sum n)))
(def maybe (c) (result) (if c (set result 9)) result)

(def main () (i)
  (while (< i 3)
    (do (show (add-to-nothing 5))
        (show (maybe (= i 0)))
        (set i (+ i 1)))))
