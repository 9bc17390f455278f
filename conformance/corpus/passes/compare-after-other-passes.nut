; A constant that folding has moved to the right is seen, and so is a comparison that is inlined into a `not`.
; code: -O1 zero-first has get > not
; code: -O2 main has ge
(def zero-first (x) () (= 0 x))
(def main () () (sys 1 (zero-first (< (sys 3) (sys 3)))))
