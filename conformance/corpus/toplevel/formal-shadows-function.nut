; A formal hides a function of its name, within its function only.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def list () () 7)
(def next (list) () (+ list 1))

(def main () () (show (next (list))))
