; A word of memory holds all 32 bits.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let global)

(def main () (v)
  (set v (new 2))
  (setv v 0 0x80000001)
  (setv v 1 0x7FFFFFFE)
  (set global -123456789)
  (show (vec v 0))
  (show (vec v 1))
  (show global))
