; An argument is evaluated once, however often its formal is used.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def square (n) () (* n n))

(def main () (i)
  (show (square (show 3)))
  (show (square (set i (+ i 2))))
  (show (square (- (sys 3) '0'))))
