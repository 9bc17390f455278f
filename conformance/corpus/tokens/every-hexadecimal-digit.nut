; Hexadecimal digits may be in either case.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def main () ()
  (show 0x1234567)
  (show 0x890)
  (show 0xabcdef)
  (show 0xABCDEF))
