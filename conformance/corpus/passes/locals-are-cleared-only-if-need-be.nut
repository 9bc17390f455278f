; At -O0 a local is set to 0 only if it may be read before it is set.
; code: -O0 set-first lacks lit 0
; code: -O0 set-in-both-arms lacks lit 0
; code: -O0 set-in-the-test lacks lit 0
; code: -O0 set-in-a-loop-test lacks lit 0 > put
; code: -O0 never-read is get > ret
; code: -O0 set-in-one-arm has lit 0 > put 1
; code: -O0 one-of-two has lit 0 > put 2
; code: -O0 one-of-two lacks lit 0 > put 1
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def set-first (a b) (t) (set t a) t)
(def set-in-both-arms (a b) (t) (if a (set t 1) (set t 2)) t)
(def set-in-the-test (a b) (t) (if (set t a) b t))
(def set-in-a-loop-test (a b) (t) (while (< (set t a) b) b) t)
(def never-read (a b) (t) a)
(def set-in-one-arm (a b) (t) (if a (set t 1)) t)
(def one-of-two (a b) (s t) (set t a) (+ s t))

(def main () ()
  (show (set-first 7 3))
  (show (set-in-both-arms 7 3))
  (show (set-in-the-test 7 3))
  (show (set-in-a-loop-test 7 3))
  (show (never-read 7 3))
  (show (set-in-one-arm 7 3))
  (show (one-of-two 7 3)))
