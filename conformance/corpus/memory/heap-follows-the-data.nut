; The heap starts right after the data.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (s)
  (set s "abc")
  (show (- (new 1) s)))
