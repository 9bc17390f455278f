; The added words are special only at the head of a list, so they may name locals.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def sum (% | ^) (cond else)
  (set cond (+ % |))
  (set else ^)
  (+ cond else))

(def main () ()
  (show (sum 1 2 4))
  (show (% 7 4)))
