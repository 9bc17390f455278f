; A local is still 0 in the expression that first sets it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def bump () (a) (set a (+ a 7)) a)

(def main () ()
  (bump)
  (show (bump)))
