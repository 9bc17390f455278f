; The formal and the local may both be bare, with one expression after them.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def double n twice (+ (set twice n) twice))

(def main () () (show (double 21)))
