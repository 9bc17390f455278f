; A string that spells a name or a number is still a string.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "s")
  (show (vec s 0))
  (set s "12")
  (show (vec s 0))
  (set s "(")
  (show (vec s 0)))
