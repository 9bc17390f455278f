; Call 14 ends the run with its argument as the status, and output is kept.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show 1)
  (sys 14 (+ 40 2))
  (show 2))
