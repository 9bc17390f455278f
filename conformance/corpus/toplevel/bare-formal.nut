; A list of one formal may be written bare.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def not a () (if a 0 1))

(def main () ()
  (show (not 0))
  (show (not 5)))
