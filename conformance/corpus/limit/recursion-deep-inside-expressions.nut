; Deep recursion works from inside loops and branches too; left off the slower processors.
; skip: sx sx2
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def depth (n) (result done)
  (while (= done 0)
    (do (set done 1)
        (cond ((< n 0) -1)
              ((= n 0) 0)
              (else (set result (+ (* 1 (depth (- n 1))) 1))))))
  result)

(def main () () (show (depth 100000)))
