; A program's own cond wins from its definition on.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def before () () (cond (0 1) (else 2)))
(def cond (a b) () (- a b))

(def main () () (show (cond 9 (before))))
