; Leaking its unused values would overflow the stack; left off the slower machines.
; only: svm
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def one () () 1)

(def main () (i)
  (while (< i 550000)
    (do (one) i 2 (if i 3) (if i 4 5) (+ i 6) (sys 9) (do)
        (set i (+ i 1))))
  (show i))
