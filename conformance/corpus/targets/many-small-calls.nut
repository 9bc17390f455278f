; One function has more calls of a small one than a back end may copy in: 1 is added 400 times.
(def up (n) () (+ n 1))

(defm five (n) () (up (up (up (up (up n))))))
(defm twenty (n) () (five (five (five (five n)))))
(defm hundred (n) () (twenty (twenty (twenty (twenty (twenty n))))))

(def main () () (sys 1 (hundred (hundred (hundred (hundred 0))))) (sys 2 '\n'))
