; An argument may be the name of a function, an operator or another macro.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def minus (a b) () (- a b))
(defm first (a b) () a)
(defm apply (f) () (f 7 2))

(def main () ()
  (show (apply minus))
  (show (apply *))
  (show (apply first)))
