; An argument whose formal is unused is never evaluated.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm first (a b) () a)

(def main () () (show (first 1 (show (/ 1 0)))))
