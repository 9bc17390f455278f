; A token of 4,095 bytes fits the buffer, and one of 4,096 is a fault.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (token)
  (sys 11)
  (set token (sys 3))
  (show (vec token 4094))
  (show (vec token 4095))
  (sys 3))
