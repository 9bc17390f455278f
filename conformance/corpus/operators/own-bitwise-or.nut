; A program's own | may be a macro, with its own argument count.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm | (a b c) () (if a a (if b b c)))

(def main () () (show (| 0 4 3)))
