; An argument may mention variables that have the names of the macro's formals.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm minus (a b) () (- a b))
(defm flipped (a b) () (minus b a))

(def main () (a b)
  (set a 10)
  (set b 3)
  (show (minus b a))
  (show (flipped b a))
  (show (flipped (+ a b) (* a b))))
