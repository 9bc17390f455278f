; Arguments are evaluated in the order in which the body uses them.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm backwards (a b) () (- b a))

(def main () () (show (backwards (show 1) (show 5))))
