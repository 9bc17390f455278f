; A tail call to another function of the same arity is still a call of that function.
(def down (n) () (sys 1 n) (if n (up (- n 3)) 9))
(def up (n) () (sys 2 '+') (down (+ n 1)))

(def main () () (sys 1 (down 4)))
