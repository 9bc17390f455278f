; A fault's report follows what the program wrote to standard error.
(def main () ()
  (sys 15 '!')
  (sys 15 '\n')
  (new -5))
