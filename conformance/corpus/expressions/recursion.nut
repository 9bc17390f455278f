; A function may call itself with a value pending.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def factorial (n) () (if n (* n (factorial (- n 1))) 1))
(def ackermann (m n) ()
  (cond ((= m 0) (+ n 1))
        ((= n 0) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))

(def main () ()
  (show (factorial 12))
  (show (ackermann 2 3)))
