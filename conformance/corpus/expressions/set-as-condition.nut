; A set may be the condition of an if or a while.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (a)
  (show (if (set a 0) 1 2))
  (show (if (set a 3) a 2))
  (while (set a (- a 1)) (show a)))
