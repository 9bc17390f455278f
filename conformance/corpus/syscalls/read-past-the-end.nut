; Call 3 keeps giving -1 at the end of the input.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (sys 3))
  (show (sys 3)))
