; A macro that expands to an atom may be a function's whole body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm same (a) () a)
(def identity (n) () (same n))

(def main () () (show (identity 5)))
