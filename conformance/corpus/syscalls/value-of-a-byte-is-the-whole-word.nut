; A call that writes a byte gives its argument, and not the byte.
(def main () ()
  (sys 1 (sys 2 0x141))
  (sys 1 (sys 15 0x142)))
