; A local operand is read before the other operand changes it, or after.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a)
  (set a 1)
  (show (+ a (set a 10)))
  (show (+ (set a 100) a))
  (show (- (set a 3) (set a 1))))
