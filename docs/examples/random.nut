; The thousandth number of a linear congruential generator.
(def main () (seed count)
  (while (< count 1000)
    (do (set seed (+ (* seed 75) 74))
        (set seed (% seed 65537))
        (set count (+ count 1))))
  (sys 1 seed)
  (sys 2 '\n'))
