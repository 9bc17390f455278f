; A value may pass a string or a loop's variables, and other variables that are set.
; flags: --no-pass inline
; code: -O2 call-past-a-string lacks put
; code: -O2 call-past-a-not lacks put
; code: -O2 past-another-set lacks mul > put
; code: -O2 global-past-a-loop lacks ld > put
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def bump () () (set g (+ g 1)))
(def second (s n) () (+ (vec s 0) n))

(def call-past-a-string (a) (t) (set t (bump)) (second "A" t))
(def call-past-a-not (a) (t) (set t (bump)) (+ (= a 0) t))
(def past-another-set (a b) (t) (set t (* a a)) (set b (+ b b)) (+ (+ b b) t))
(def global-past-a-loop (a) (t) (set t g) (while a (set a (- a 1))) t)

(def main () ()
  (show (call-past-a-string 0))
  (show (call-past-a-not 0))
  (show (past-another-set 3 5))
  (show (global-past-a-loop 3)))
