; Inlining stops before it bloats a function or its frame, and leaves recursion alone.
; code: -O2 many-calls has call, st
; code: -O2 wide has ret
; code: -O2 again has ret
; code: -O2 deeper has call
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(defm twice (e) () e e)
(defm sixteen-times (e) () (twice (twice (twice (twice e)))))

(def step () () (sixteen-times (set g (+ g 1))))
(def many-calls (i) ()
  (while (set i (- i 1))
    (twice (twice (do (twice (twice (twice (step)))) (twice (step)))))))
(def wide (a b c d e f g h i j k l m n o p q) () q)
(def again (n) () (if n (again (- n 1)) 8))
(def deeper (n) () (if n (+ 1 (deeper (- n 1)))))

(def main () ()
  (many-calls 2)
  (show g)
  (show (wide 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17))
  (show (again 2))
  (show (deeper 2)))
