; The value of a while is the last value of its body.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (i)
  (show (while (< i 4)
          (do (set i (+ i 1))
              (* i 100)))))
