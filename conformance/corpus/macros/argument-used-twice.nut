; An argument is evaluated each time that its formal is used.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm twice (e) () (+ e e))

(def main () (n)
  (show (twice (set n (+ n 1))))
  (show n))
