; A string is an array of its bytes, one a word, ended by 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "Nut")
  (show (vec s 0))
  (show (vec s 1))
  (show (vec s 2))
  (show (vec s 3)))
