; A jump may skip the test of a flag that was just set, and a value that is never read need not be stored.
; flags: --no-pass inline
; code: -O3 by-a-flag lacks lit 0 > put 2
; code: -O3 copied lacks put
(def show (n) () (sys 1 n) (sys 2 ' '))

(def by-a-flag (n) (going i)
  (set going 1)
  (while going (if (= i n) (set going 0) (set i (+ i 1))))
  i)

(def stepping-past (n) (found i)
  (while (= found 0) (do (if (= i n) (set found 1)) (set i (+ i 1))))
  i)

(def stepping-the-flag () (left turns)
  (set left 3)
  (while (do (set left (- left 1)) (> left 0)) (set turns (+ turns 1)))
  turns)

(def read-afterwards (n) (state)
  (while (< state 5) (if n (set n (- n 1)) (set state 5)))
  state)

(def set-again (n) (flag)
  (set flag 0)
  (set flag n)
  (while flag (do (set n (+ n 1)) (set flag (< n 6))))
  n)

(def stepped-on (n) (flag)
  (set flag 0)
  (set flag (+ flag 1))
  (while flag (do (set n (+ n 1)) (set flag (< n 8))))
  n)

(def not-a-test (n) (flag) (if n (set flag 1) (set flag 2)) flag)
(def copied (n) (a) (if (set a n) 7 8))

(def main () ()
  (show (by-a-flag 3)) (show (stepping-past 3)) (show (stepping-the-flag)) (show (read-afterwards 2))
  (show (set-again 1)) (show (not-a-test 1)) (show (copied 1)) (show (stepped-on 1)))
