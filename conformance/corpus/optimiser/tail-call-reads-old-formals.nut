; Every argument of a tail call sees the old formals.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def fib (n a b) () (if n (fib (- n 1) b (+ a b)) a))
(def sum (n total) () (if n (sum (- n 1) (+ total n)) total))

(def main () ()
  (show (fib 20 0 1))
  (show (sum 10 0)))
