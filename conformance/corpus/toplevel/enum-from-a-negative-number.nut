; An enum may start below zero and cross it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum -2 a b c d)

(def main () ()
  (show a)
  (show b)
  (show c)
  (show d))
