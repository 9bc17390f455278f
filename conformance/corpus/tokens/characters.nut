; A character is the number of its byte.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show 'a')
  (show 'Z')
  (show '0')
  (show '~'))
