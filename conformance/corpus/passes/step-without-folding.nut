; A local that is set to itself plus or minus 1 is stepped in place.
; flags: --no-pass fold
; code: -O1 up is inc 2 > get 2 > ret
; code: -O1 down is dec 1 > get 1 > ret
; code: -O1 valued is inc 2 > get 2 > ret
; code: -O1 by-two lacks inc, dec
; code: -O1 from-another lacks inc, dec
; code: -O1 by-a-local lacks inc, dec
; code: -O1 shifted lacks inc, dec
; code: -O1 from-a-constant lacks inc, dec
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def up (a b) () (set a (+ a 1)) a)
(def down (a b) () (set b (- b 1)) b)
(def valued (a b) () (set a (+ a 1)))
(def by-two (a b) () (set a (- a 2)) a)
(def from-another (a b) () (set a (+ b 1)) a)
(def by-a-local (a b) () (set a (+ a b)) a)
(def shifted (a b) () (set a (<< a 1)) a)
(def from-a-constant (a b) () (set a (+ 2 1)) a)

(def main () ()
  (show (up 7 3))
  (show (down 7 3))
  (show (valued 7 3))
  (show (by-two 7 3))
  (show (from-another 7 3))
  (show (by-a-local 7 3))
  (show (shifted 7 3))
  (show (from-a-constant 7 3)))
