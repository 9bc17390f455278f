; Locals start at 0, whatever an earlier call left on the stack.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def dirty (n) (a b c)
  (set a (set b (set c 99)))
  (if n (+ (dirty (- n 1)) (+ a (+ b c)))))

(def clean () (a b c d e f)
  (show a) (show b) (show c) (show d) (show e) (show f))

(def main () ()
  (dirty 2)
  (clean))
