; A constant joins the inner sum's right operand only if that is a constant too.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def main () (a b c)
  (set a (+ (sys 3) 101))
  (set b (* a 10))
  (set c (* b 10))
  (show (+ (+ a c) 1))
  (show (+ (+ a (* b 2)) 3))
  (show (- (+ c b) 1)))
