; A while that ran before gives 0 when it is reached again and does not run.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (turn n)
  (set n 2)
  (while (< turn 2)
    (do (show (while n (do (set n (- n 1)) 7)))
        (set turn (+ turn 1)))))
