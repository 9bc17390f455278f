; `slots` moves a busy formal to a cached local unless the function is recursive. So the `put` at its
; start shows what the search has found. A last call of itself is a jump, and is no recursion.
; flags: -O0 --pass slots,tail
; only: svm
(defm busy (a) () (while 0 (do (sys 1 (+ a a)) (sys 1 (+ a a)))))

; code: -O0 last-of-a-do has get 6 > put 1
(def last-of-a-do (a b c d e) () (busy a) (last-of-a-do 1 2 3 4 5))
; code: -O0 in-either-arm has get 6 > put 1
(def in-either-arm (a b c d e) () (busy a) (if e (in-either-arm 1 2 3 4 5) (in-either-arm 5 4 3 2 1)))
; code: -O0 calls-a-cycle has get 6 > put 1
(def calls-a-cycle (a b c d e) () (busy a) (first-of-three 1 2 3 4 5) (in-a-test 1 2 3 4 5))

; code: -O0 not-last lacks get 6
(def not-last (a b c d e) () (not-last 1 2 3 4 5) (busy a))
; code: -O0 in-a-test lacks get 6
(def in-a-test (a b c d e) () (busy a) (if (in-a-test 1 2 3 4 5) 0))
; code: -O0 in-an-operand lacks get 6
(def in-an-operand (a b c d e) () (busy a) (+ 1 (in-an-operand 1 2 3 4 5)))
; code: -O0 first-of-three lacks get 6
(def first-of-three (a b c d e) () (busy a) (second-of-three 1 2 3 4 5))
; code: -O0 second-of-three lacks get 6
(def second-of-three (a b c d e) () (busy a) (third-of-three 1 2 3 4 5))
; code: -O0 third-of-three lacks get 6
(def third-of-three (a b c d e) () (busy a) (first-of-three 1 2 3 4 5))
; code: -O0 after-the-cycles has get 6 > put 1
(def after-the-cycles (a b c d e) () (busy a) (second-of-three 1 2 3 4 5) (not-last 1 2 3 4 5))

(def main () () 0)
