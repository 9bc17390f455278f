; A hexadecimal number may be negative.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show -0x10)
  (show -0x80000000))
