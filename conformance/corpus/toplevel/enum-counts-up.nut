; An enum numbers its names from the first value up.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 10 A B C)
(enum 0 zero one)

(def main () ()
  (show A)
  (show B)
  (show C)
  (show zero)
  (show one))
