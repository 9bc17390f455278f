; A formal passed on unchanged keeps its value though a later argument sets it.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def walk (a n) () (if n (walk a (do (set a 99) (- n 1))) a))

(def main () () (show (walk 1 2)))
