; Call 15 writes a byte to standard error, and has its argument as its value.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (sys 15 'o')
  (show (sys 15 'h'))
  (sys 15 '\n'))
