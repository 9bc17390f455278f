; Call 12 prints 0 before the first token, and its value is 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (sys 12)
  (sys 11)
  (sys 3)
  (show (+ (sys 12) 5)))
