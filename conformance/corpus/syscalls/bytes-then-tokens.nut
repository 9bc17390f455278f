; Input is bytes until call 11, whose value is 0, and a second call 11 loses nothing.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (token)
  (show (sys 3))
  (show (sys 11))
  (set token (sys 3))
  (show (vec token 0))
  (sys 11)
  (set token (sys 3))
  (show (vec token 0)))
