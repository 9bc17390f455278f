; Call 2 prints the low eight bits, and its value is the whole argument.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (sys 2 0x141))
  (show (sys 2 -190)))
