; The lowest of a thousand pseudo-random numbers.
(def main () (x low i)
  (set low 65537)
  (while (< i 1000)
    (do (set x (% (+ (* x 75) 74) 65537))
        (set low (if (< x low) x low))
        (set i (+ i 1))))
  (sys 1 low)
  (sys 2 '\n'))
