; An inlined call needs a temporary only for an argument that is used twice or cannot wait.
; code: -O2 constants is lit 16 > ret
; code: -O2 locals has get > get > mul
; code: -O2 locals lacks put, call
; code: -O2 used-once lacks put, call
; code: -O2 unused lacks put, call, mul
; code: -O2 strings lacks put, call
; code: -O2 used-twice has put
; code: -O2 used-twice lacks call
; code: -O2 in-turn has get 1 > get 1 > mul
; code: -O2 in-turn lacks put 2
; flags: --no-pass prune
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def square (x) () (* x x))
(def minus (x y) () (- x y))
(def first (x y) () x)
(def two-bytes (s) () (+ (vec s 0) (vec s 1)))

(def constants () () (minus (square 5) 9))
(def locals (a) () (square a))
(def used-once (a) () (minus (* a a) (+ g a)))
(def unused (a) () (first a (* a a)))
(def strings () () (two-bytes "ab"))
(def used-twice (a) () (square (+ a 1)))
(def in-turn () () (+ (square (sys 3)) (square (sys 3))))

(def main () ()
  (show (constants))
  (show (locals 5))
  (show (used-once 5))
  (show (unused 5))
  (show (strings))
  (show (used-twice 5))
  (show (in-turn)))
