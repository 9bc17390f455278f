(def fib (n) ()
  (if (< n 3)
    1
    (+ (fib (- n 1)) (fib (- n 2)))))

(def main () ()
  (sys 1 (fib 10))
  (sys 2 '\n'))
