; Two operands that are written alike have two values, if they have an effect.
; flags: --lib -O0 -O1 -O3
(let count)
(def next () () (if (< count 0) (next)) (set count (+ count 1)))
(defm show (n) () (sys 1 n) (sys 2 ' '))
(defm twice (op x) () (set count 0) (show (op x x)))

(defm each (x) ()
  (twice - x) (twice ^ x) (twice + x) (twice & x) (twice | x) (twice / x) (twice % x)
  (twice = x) (twice < x) (twice >= x) (twice and x)
  (sys 2 '\n'))

(def main () ()
  (each (next))
  (each (set count (+ count 1))))
