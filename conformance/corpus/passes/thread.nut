; A jump goes to where it ends up, and what is then of no use goes.
; code: -O1 jump-to-return is get > jf > lit 5 > ret > lit 6 > ret
; code: -O1 jumps-to-return lacks jmp
; code: -O1 jump-to-jump is get > jf 7 > get > jf 3 > lit 4 > jmp 4 > lit 5 > jmp 2 > lit 6 > get > add > ret
; code: -O1 jump-over-jump lacks lit 0
; code: -O1 endless-loop lacks lit, jt
; code: -O1 dead-arm is get > st > lit 2 > st > ld > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def jump-to-return (a b) () (if a 5 6))
(def jumps-to-return (a b) () (if a (if b 4 5) 6))
(def jump-to-jump (a b) () (+ (if a (if b 4 5) 6) a))
(def jump-over-jump (a b) () (if (if a (do (set g a) 0) b) (set g 1)) g)
(def endless-loop (a b) () (if (< a b) (while 1 (set g a))) b)
(def dead-arm (a b) () (if (do (set g b) 0) (set g 1) (set g 2)) g)

(def main () ()
  (show (jump-to-return 7 3))
  (show (jumps-to-return 7 3))
  (show (jump-to-jump 7 3))
  (show (jump-over-jump 7 3))
  (show (endless-loop 7 3))
  (show (dead-arm 7 3)))
