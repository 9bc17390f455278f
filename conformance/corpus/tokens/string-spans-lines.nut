; A string may hold a newline as it is.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "a
b")
  (show (vec s 1)))
