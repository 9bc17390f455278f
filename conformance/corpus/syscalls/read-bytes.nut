; Call 3 gives each input byte as it is, from 0 to 255.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (while (> (show (sys 3)) -1) 0))
