; A program that uses no statement's value runs the same in the literal scheme.
; flags: --literal
(let total)

(def square (n) () (* n n))
(def add (n) () (set total (+ total n)))

(def main () (i)
  (set i 0)
  (while (< i 5)
    (do (if (& i 1) (add (square i)))
        (set i (+ i 1))))
  (sys 1 (if (> total 9) total 0)))
