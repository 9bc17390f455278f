; A word passed as an argument keeps its value when the body stores over it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def exchange (v old) () (setv v 0 7) old)
(def second-first (a b) () (- b a))

(def main () (v)
  (set v (new 1))
  (setv v 0 1)
  (show (exchange v (vec v 0)))
  (show (second-first (vec v 0) (setv v 0 10))))
