(let total)

(def square (x) ()
  (* x x))

(def add-squares (n) (i)
  (while (< i n)
    (do (set i (+ i 1))
        (set total (+ total (square i)))))
  total)

(def main () ()
  (sys 1 (add-squares 3))
  (sys 2 '\n'))
