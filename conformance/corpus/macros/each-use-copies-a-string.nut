; Each use of a string argument is an occurrence with its own copy.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm distance (s) () (- 0 (- s s)))

(def main () () (show (distance "ab")))
