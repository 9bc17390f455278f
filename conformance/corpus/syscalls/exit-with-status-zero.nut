; Call 14 ends the run even with status 0, inside an endless loop.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (while 1 (show (sys 14 0))))
