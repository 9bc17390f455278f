; Folding needs no other pass.
; flags: -O0 --pass fold
; code: -O0 nested is get > lit 6 > add > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def nested (a b) () (+ a (* 2 (+ 1 2))))

(def main () ()
  (show (nested 7 3)))
