; A function may call itself by way of a macro.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(defm smaller (n) () (triangle (- n 1)))
(def triangle (n) () (if n (+ n (smaller n))))

(def main () () (show (triangle 4)))
