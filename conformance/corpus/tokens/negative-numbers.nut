; A minus sign that touches its digits makes a negative number.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show -7)
  (show -0)
  (show (- 7 -7))
  (show (- -7 7)))
