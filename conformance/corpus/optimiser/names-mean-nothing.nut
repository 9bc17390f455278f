; Functions named and, or, not and != do what their bodies say.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def and (a b) () (+ a b))
(def or (a b) () (* a b))
(def not (a) () (- 0 a))
(def != (a b) () (= a b))
(def <= (a b) () (- a b))

(def main () ()
  (show (and 1 2))
  (show (or 3 4))
  (show (not 5))
  (show (if (!= 6 6) 1 2))
  (show (if (not 1) 1 2))
  (show (<= 9 2)))
