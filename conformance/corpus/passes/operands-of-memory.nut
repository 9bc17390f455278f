; A constant or a local that is a base or an index goes into the instruction.
; flags: --no-pass inline
; code: -O3 field is ldxv 2 2 > ret
; code: -O3 global-field has ld > ldxi 2
; code: -O3 far-field has ldxi 100001
; code: -O3 local-index is get 2 > ldxl 1 > ret
; code: -O3 local-base has muli 3 > ldxl 2
; code: -O3 offset-index has add > ldxi 2
; code: -O3 set-field is get 1 > stxv 2 1 > ldxv 2 1 > ret
; code: -O3 base-changes lacks stxv
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def field (v i) () (vec v 2))
(def global-field (v i) () (set g v) (vec g 2))
(def far-field (v i) () (set v (- v 100000)) (vec v 100001))
(def local-index (v i) () (vec v i))
(def local-base (v i) () (vec v (* i 3)))
(def offset-index (v i) () (vec g (+ (* i i) 2)))
(def set-field (v i) () (setv v 1 i) (vec v 1))
(def base-changes (v i) () (setv v 0 (set v g)) (vec v 1))

(def main () ()
  (show (field "abcd" 1))
  (show (global-field "abcd" 1))
  (show (far-field "abcd" 1))
  (show (local-index "abcd" 1))
  (show (local-base "abcd" 1))
  (show (offset-index "abcd" 1))
  (show (set-field "abcd" 1))
  (show (base-changes "abcd" 1)))
