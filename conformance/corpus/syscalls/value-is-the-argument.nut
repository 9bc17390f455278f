; A call that pops has its argument, evaluated once, as its value.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def echo (n) () (sys 1 n))

(def main () (n)
  (show (+ (sys 1 (set n (+ n 4))) 1))
  (show (sys 1 (sys 2 'A')))
  (show (echo 7)))
