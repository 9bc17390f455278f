; main is an ordinary function, and only its outermost return ends the run.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(let depth)

(def main () (mine)
  (set mine (set depth (+ depth 1)))
  (if (< depth 3) (show (main)))
  (* mine 10))
