; A fault in a macro belongs to the function that used it.
(defm inverse (n) () (/ 1 n))

(def main () () (sys 1 (inverse 0)))
