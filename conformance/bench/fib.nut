; Calls and returns: the Fibonacci numbers, by double recursion.

(def fib (n) ()
  (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))

(def main () ()
  (sys 1 (+ (fib 34) (fib 29)))
  (sys 2 '\n'))
