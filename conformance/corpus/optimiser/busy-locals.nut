; Formals and locals keep their values whichever of them are the busiest.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def churn (busy idle also-busy) (a b c d turn)
  (set a 1) (set b 2) (set c 3) (set d 4)
  (while (< turn 3)
    (do (set busy (+ busy also-busy))
        (set also-busy (+ also-busy a))
        (set turn (+ turn 1))))
  (show busy) (show idle) (show also-busy) (show (+ a (* b (+ c d)))))

(def main () ()
  (churn 10 20 30)
  (churn 1 2 3))
