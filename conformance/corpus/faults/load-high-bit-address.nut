; An address is not cut down to its low 24 bits.
(def main () (v)
  (set v (new 1))
  (sys 1 (vec v 0x80000000)))
