; Constants on both sides of a variable combine with the right signs.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let n)

(def main () ()
  (set n 100)
  (show (+ (+ n 1) 2))
  (show (- (+ n 1) 3))
  (show (+ (- n 5) 2))
  (show (- (- n 5) 2))
  (show (+ (- 5 n) 2))
  (show (- 5 (- n 2)))
  (show (* (/ n 3) 3))
  (show (<< (<< n 20) 20)))
