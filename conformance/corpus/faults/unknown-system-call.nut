; An unknown system call is a fault when it runs, not before.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (zero)
  (if zero (sys 98))
  (show 1)
  (sys 99))
