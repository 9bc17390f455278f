; A conditional jump over a `jmp` becomes its opposite, and a chain of jumps is followed to its end.
; flags: -O0 --pass thread,branch
; code: -O0 jt-over-jmp is get 2 > jf > lit 4 > put 1 > get 1 > ret
; code: -O0 four-deep has lit 1 > jmp 8, lit 2 > jmp 6, lit 3 > jmp 4
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def jt-over-jmp (a b) () (if (if a 1 (do b 0)) (set b 4)) b)
(def four-deep (a b) () (+ (if a (if a (if a (if b 1 2) 3) 4) 5) b))

(def main () ()
  (show (jt-over-jmp 7 3))
  (show (jt-over-jmp 0 3))
  (show (four-deep 7 3))
  (show (four-deep 7 0)))
