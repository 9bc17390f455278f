; An argument is read at its turn, however far along the one is that changes it.
(def digits (a b c d) () (+ (* (+ (* (+ (* a 10) b) 10) c) 10) d))
(def show (n) () (sys 1 n) (sys 2 ' '))
(def main () (x y)
  (set x (+ (sys 3) 2))
  (show (digits x 0 (set x 2) 0))
  (show (digits x 0 0 (set x 3)))
  (show (digits x y x (do (set y 5) (set x 4))))
  (show (digits y x 0 (if x (set y 6)))))
