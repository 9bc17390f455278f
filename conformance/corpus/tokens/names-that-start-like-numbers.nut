; Whatever is not a number is a name, even if it starts like one.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 1 1+ 2nd -x --3 0x 0xG 1.5 -0x 12a 3-4 +5 9: /1 0x@ 0xg)

(def main () ()
  (show 1+) (show 2nd) (show -x) (show --3) (show 0x)
  (show 0xG) (show 1.5) (show -0x) (show 12a) (show 3-4)
  (show +5) (show 9:) (show /1) (show 0x@) (show 0xg))
