; A macro's body may call a function that is defined later.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm plus-later (a) () (+ a (later)))

(def main () () (show (plus-later 1)))

(def later () () 41)
