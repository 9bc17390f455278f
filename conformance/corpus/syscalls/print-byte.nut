; Call 2 prints one byte, so UTF-8 text goes out a byte at a time.
(def main () ()
  (sys 2 'A')
  (sys 2 0xC3)
  (sys 2 0xA9)
  (sys 2 '\n'))
