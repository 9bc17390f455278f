; A program's own ^ already wins inside its own body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def ^ (base exponent) ()
  (if exponent (* base (^ base (- exponent 1))) 1))

(def main () () (show (^ 3 4)))
