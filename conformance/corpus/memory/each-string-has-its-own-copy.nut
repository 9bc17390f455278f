; Each occurrence of a string has its own copy.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s t)
  (set s "same")
  (set t "same")
  (setv s 0 'n')
  (show (vec t 0))
  (show (- t s)))
