; The 168 primes below 1000, by a sieve of Eratosthenes over the odd numbers.
(enum 1000 limit)

(def print-line (n) ()
  (sys 1 n)
  (sys 2 '\n'))

(def strike-multiples (struck prime) (multiple step)
  (set multiple (* prime prime))
  (set step (+ prime prime))
  (while (< multiple limit)
    (do (setv struck multiple 1)
        (set multiple (+ multiple step)))))

(def main () (struck n)
  (set struck (new limit))
  (print-line 2)
  (set n 3)
  (while (< n limit)
    (do (if (= (vec struck n) 0)
          (do (print-line n)
              (if (< (* n n) limit) (strike-multiples struck n))))
        (set n (+ n 2)))))
