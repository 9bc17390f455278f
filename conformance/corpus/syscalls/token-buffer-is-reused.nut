; Tokens come in one buffer, which is not on the heap.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (heap first)
  (set heap (sys 9))
  (sys 11)
  (set first (sys 3))
  (show (= first (sys 3)))
  (show (vec first 0))
  (show (vec first 1))
  (show (- (sys 9) heap)))
