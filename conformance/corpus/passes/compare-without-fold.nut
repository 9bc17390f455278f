; Finding comparisons needs no other pass.
; flags: -O0 --pass compare
; code: -O0 nested is get > get > get > ne > add > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def nested (a b) () (+ a (if (= a b) 0 1)))

(def main () ()
  (show (nested 7 3)))
