; The quotient wraps where a host's own division would trap, also when the -1 is a constant in the code.
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def main () (least)
  (set least (<< (- 0 (sys 3)) 31))
  (show (/ least -1))
  (show (% least -1)))
