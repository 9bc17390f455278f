; The five escapes work in a character.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show '\n')
  (show '\t')
  (show '\\')
  (show '\"')
  (show '\''))
