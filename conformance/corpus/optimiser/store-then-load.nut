; A store followed by a load of the same or another variable keeps both values.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let x y)

(def main () (a b)
  (set b 2)
  (set y 4)
  (set a (sys 3)) (show b)
  (set a (+ a 2)) (show a)
  (set x 3) (show y)
  (set a (show 5)) (set a 6) (show a))
