; A character may be a parenthesis, a semicolon, a space or a double quote.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show '(')
  (show ')')
  (show ';')
  (show ' ')
  (show '"'))
