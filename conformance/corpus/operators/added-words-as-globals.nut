; The added words may name globals and constants.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let % cond)
(enum 5 | ^)

(def main () ()
  (set % |)
  (set cond ^)
  (show (* % cond)))
