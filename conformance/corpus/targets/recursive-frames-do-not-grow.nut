; Recursion that fits a process's stack at -O1 fits at -O2 and -O3, whether it is direct or mutual.
; flags: --nos -O1 -O2 -O3
(def sq (a b) (t u v) (set t (* a a)) (set u (* b b)) (set v (+ t u)) (+ (* v v) (+ t u)))

(def walk (n) () (if n (+ (walk (- n 1)) (sq (+ n 1) (+ n 2))) 0))

(def left (n) () (if n (+ (right (- n 1)) (sq (+ n 1) (+ n 2))) 0))
(def right (n) () (if n (+ (left (- n 1)) (sq (+ n 1) (+ n 2))) 0))

(def process () ()
  (print-number (walk 1200))
  (print-space)
  (print-number (left 1200)))

(def main () () (run (process)) (bootnos))
