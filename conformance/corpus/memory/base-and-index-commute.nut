; Only the sum of the variable and the index matters, and it wraps.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (v base)
  (set v (new 2))
  (set base 1)
  (setv base v 7)
  (show (vec v 1))
  (set base (+ v 0x80000000))
  (setv base 0x80000000 8)
  (show (vec base 0x80000001))
  (show (vec v 0)))
