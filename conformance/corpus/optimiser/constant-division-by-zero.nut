; A constant division by zero faults when it runs, and only then.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (if (> (sys 3) 0) (show (% 1 0)))
  (show 1)
  (show (/ 1 0)))
