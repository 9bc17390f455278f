; Only a small x makes a number hexadecimal, and no other radix, sign or separator is known.
(enum 1 0X1 -0X1 0b1 0o1 +1 1_0 1e1 1. 0x-1 --1 1h)
(def main () ()
  (sys 1 0X1) (sys 1 -0X1) (sys 1 0b1) (sys 1 0o1) (sys 1 +1) (sys 1 1_0) (sys 1 1e1) (sys 1 1.)
  (sys 1 0x-1) (sys 1 --1) (sys 1 1h))
