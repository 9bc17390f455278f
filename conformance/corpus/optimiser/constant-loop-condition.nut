; A loop whose condition is a true constant runs until something else ends the program.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (n)
  (while 1
    (if (= (show (set n (+ n 1))) 3) (sys 13))))
