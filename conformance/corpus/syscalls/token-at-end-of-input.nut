; At the end of the input every token is the one word 127.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (token)
  (sys 11)
  (sys 3)
  (set token (sys 3))
  (show (vec token 0))
  (show (vec token 1))
  (set token (sys 3))
  (show (vec token 0)))
