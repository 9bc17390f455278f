; At -O0 a function leaves a value only if some caller uses it.
; code: -O0 for-effect is get > st > ret
; code: -O0 passes-on is get > call > ret
; code: -O0 for-value is get > put > get > st > get > ret
; code: -O0 two-stores has ret 3
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def for-effect (n) () (set g n))
(def passes-on (n) () (for-effect n))
(def for-value (n) () (set g n))
(def two-stores (n) () (+ (set g n) (set g 1)))

(def main () ()
  (passes-on 4)
  (show g)
  (show (for-value 5))
  (show (two-stores 6)))
