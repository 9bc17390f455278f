; Numbers are decimal, even with leading zeros.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show 0)
  (show 9)
  (show 1234567890)
  (show 010)
  (show 00000000000000000019))
