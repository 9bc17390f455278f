; A local passed as an argument keeps the value it had at its turn.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def minus (a b) () (- a b))
(def reversed (a b) () (- b a))

(def main () (x)
  (set x 10)
  (show (minus x (set x 3)))
  (show (reversed x (set x 50)))
  (show (reversed (+ x 1) (do (set x 0) 60))))
