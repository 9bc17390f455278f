; A constant may be any 32-bit pattern.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show 0x12345678)
  (show 0x7FFF8000)
  (show 0x00FF8001)
  (show 0xDEADBEEF)
  (show 0xFF000000)
  (show 0xFFFF0000)
  (show 0x01000001)
  (show 0x80008000))
