; The busiest variables become the locals that Sx2 keeps in registers, and unused ones get none.
; flags: --no-pass inline
; code: -O2 by-use has inc 1, dec 2
; code: -O2 unused is lit 5 > ret 1
; code: -O2 busy-formal has get 6 > put 1, dec 1
; code: -O2 cached-formal has dec 2
; code: -O2 cached-formal lacks get 2 > put
; code: -O2 idle-formal has get 5
; code: -O2 idle-formal lacks get 5 > put 1, put 5
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def by-use () (inner outer a b c d)
  (set a 1) (set b a) (set c b) (set d c) (set outer (+ (+ a b) (+ c d)))
  (while outer
    (do (while (< inner 3) (set inner (+ inner 1)))
        (set outer (- outer 1))))
  (+ inner (+ d d)))

(def unused () (a b c) 5)

(def busy-formal (n) (a b c d)
  (while n
    (do (set n (- n 1))
        (set a (+ a n)) (set b (+ b n)) (set c (+ c n)) (set d (+ d n))))
  (+ (+ a b) (+ c d)))

(def cached-formal (n) (a)
  (while n (do (set n (- n 1)) (set a (+ a n))))
  a)

(def idle-formal (n) (a b c d)
  (set a (+ a n)) (set b (+ b n)) (set c (+ c n)) (set d (+ d n))
  (+ (+ a b) (+ c d)))

(def main () ()
  (show (by-use))
  (show (unused))
  (show (busy-formal 3))
  (show (cached-formal 4))
  (show (idle-formal 2)))
