; The empty string is a true address that holds 0.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s t)
  (set s "")
  (set t "x")
  (show (if s 1 0))
  (show (vec s 0))
  (show (- t s)))
