; The tenth Fibonacci number by double recursion: 109 calls and little else.
(def fib (n) ()
  (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))

(def main () ()
  (sys 1 (fib 10)))
