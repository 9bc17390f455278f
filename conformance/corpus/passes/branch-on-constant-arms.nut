; A constant arm of a test needs no code, whether it is true or false.
; flags: -O0 --pass branch
; code: -O0 false-then is get > jt > get > jf > lit 5 > jmp > lit 6 > ret
; code: -O0 true-then is get > jt > get > jf > lit 5 > jmp > lit 6 > ret
; code: -O0 false-else is get > jf > get > jf > lit 5 > jmp > lit 6 > ret
; code: -O0 true-else is get > jf > get > jf > lit 5 > jmp > lit 6 > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def false-then (a b) () (if (if a 0 b) 5 6))
(def true-then (a b) () (if (if a 2 b) 5 6))
(def false-else (a b) () (if (if a b 0) 5 6))
(def true-else (a b) () (if (if a b 2) 5 6))

(def main () ()
  (show (false-then 7 3))
  (show (true-then 7 3))
  (show (false-else 7 3))
  (show (true-else 7 3)))
