; Call 1 prints a signed decimal number and nothing else.
(def main () ()
  (sys 1 0)
  (sys 1 10)
  (sys 1 -5)
  (sys 1 2147483647)
  (sys 1 -2147483648))
