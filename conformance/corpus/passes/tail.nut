; A call of itself that is the last thing a function does becomes a jump.
; code: -O2 in-else lacks call
; code: -O2 in-then lacks call
; code: -O2 in-do lacks call
; code: -O2 one-armed lacks call
; code: -O2 in-a-sum has call
; code: -O1 in-else has call
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def in-else (n sum) () (if (= n 0) sum (in-else (- n 1) (+ sum n))))
(def in-then (n sum) () (if n (in-then (- n 1) (+ sum n)) sum))
(def in-do (n) () (if n (do (set g (+ g n)) (in-do (- n 1))) g))
(def one-armed (n) () (if n (one-armed (- n 1))))
(def in-a-sum (n) () (if n (+ n (in-a-sum (- n 1))) 0))

(def main () ()
  (show (in-else 4 0))
  (show (in-then 5 0))
  (show (in-do 3))
  (show (one-armed 2))
  (show (in-a-sum 6)))
