; After 0x the digits are hexadecimal, in either case.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show 0x0)
  (show 0x19)
  (show 0xFF)
  (show 0xabcdef)
  (show 0xABCDEF)
  (show 0x0000000010))
