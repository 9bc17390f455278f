; Numbers run from -2^31 to 2^32-1, and those from 2^31 up wrap.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show -2147483648)
  (show 2147483647)
  (show 2147483648)
  (show 4294967289)
  (show 4294967290)
  (show 4294967295)
  (show 0x80000000)
  (show 0xFFFFFFFF))
