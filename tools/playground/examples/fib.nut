; The tenth Fibonacci number. Change the 10, press Run, and watch the cycles.
; (sys 1 n) prints a number.

(def fib (n) ()
  (if (< n 3)
    1
    (+ (fib (- n 1)) (fib (- n 2)))))

(def main () ()
  (sys 1 (fib 10)))
