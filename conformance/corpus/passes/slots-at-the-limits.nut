; A formal is moved if it is used 32 times, would be local 5 or more, and one of locals 1 to 4 is free.
; A use in a loop counts as 8.
; flags: --no-pass inline,forward,dead
; code: -O2 used-32-times has get 6 > put 1
; code: -O2 used-31-times lacks get 6 > put 1
; code: -O2 fourth-anyway lacks get 5 > put 1
; code: -O2 cache-is-taken lacks get 6 > put 5
(let g)

(defm loop (e) () (while (< g 0) e))
(defm seven (v) () v v v v v v v)

(def used-32-times (n) (a b c d) a b c d (loop (do n n n n)))
(def used-31-times (n) (a b c d) a b c d (loop (do n n n)) (seven n))
(def fourth-anyway (n) (a b c unused) a b c (loop (do n n n n)))
(def cache-is-taken (n) (a b c d) (loop (do (seven (do a b c d)) n n n n)))

(def main () ()
  (used-32-times 1)
  (used-31-times 1)
  (fourth-anyway 1)
  (cache-is-taken 1)
  (sys 1 g))
