; Two functions may call each other.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def even? (n) () (if n (odd? (- n 1)) 1))
(def odd? (n) () (if n (even? (- n 1)) 0))

(def main () ()
  (show (even? 10))
  (show (even? 7)))
