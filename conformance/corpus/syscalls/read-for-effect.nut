; Call 3 takes a byte even when its value is unused.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (sys 3)
  (show (- (sys 3) (do (sys 3) (sys 3)))))
