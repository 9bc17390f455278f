; A function's last call of itself gives every formal its new value at once.
(def show (n) () (sys 1 n) (sys 2 ' '))

(def exchange (n a b c) () (if n (exchange (- n 1) b a c) (do (show a) (show b) (show c))))
(def sum (n total) () (if n (sum (- n 1) (+ total n)) total))
(def overtaken (a n) () (if n (overtaken a (do (set a 9) (- n 1))) a))

(def main () ()
  (exchange 3 1 2 3)
  (exchange 4 1 2 3)
  (show (sum 10 0))
  (show (overtaken 4 2)))
