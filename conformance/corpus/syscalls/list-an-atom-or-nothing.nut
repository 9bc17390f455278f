; Call 10 also prints a lone atom, and the empty list.
(def main () ()
  (sys 10 0x90000005)
  (sys 10 0))
