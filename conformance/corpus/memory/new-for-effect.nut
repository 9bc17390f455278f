; new allocates even when its value is unused.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (start)
  (set start (new 0))
  (new 4)
  (new (show 2))
  (show (- (new 0) start)))
