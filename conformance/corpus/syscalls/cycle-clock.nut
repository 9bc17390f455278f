; Call 23 reads the cycle clock, which only the processors have.
; only: sx sx2 nutsx
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (start)
  (set start (sys 23))
  (show 1)
  (show (> (sys 23) start)))
