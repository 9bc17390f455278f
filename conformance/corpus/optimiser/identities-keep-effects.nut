; An operand is evaluated even when the result does not depend on it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (* (show 1) 0))
  (show (* 0 (show 2)))
  (show (& (show 3) 0))
  (show (| (show 4) -1))
  (show (% (show 5) 1))
  (show (<< 0 (show 6)))
  (show (- (sys 3) (sys 3)))
  (show (= (sys 3) (sys 3))))
