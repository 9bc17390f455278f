; Arithmetic stays in its loop if it may fault, or if the loop's test changes an operand.
; flags: --lib -O2
(let three none)

(def guarded (n zero) (i)
  (while (< i n)
    (do (if zero (sys 1 (+ (% n zero) (/ n zero))))
        (sys 1 i)
        (increment i))))

(def changed-by-the-test (n k) (i)
  (while (and (< i n) (set k (+ k 1)))
    (do (sys 1 (* k 2))
        (increment i))))

(def main () ()
  (set three 3)
  (guarded three none)
  (changed-by-the-test three none))
