; Only the outer of two nested calls is a tail call.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def ninety-one (n) () (if (> n 100) (- n 10) (ninety-one (ninety-one (+ n 11)))))

(def main () () (show (ninety-one 87)))
