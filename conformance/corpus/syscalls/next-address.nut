; Call 9 gives the address that the next new will return.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (start)
  (set start (sys 9))
  (show (- (new 7) start))
  (show (- (sys 9) start)))
