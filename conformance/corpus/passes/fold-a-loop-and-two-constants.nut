; A loop that cannot run goes, and two added constants become one.
; flags: -O0 --pass fold
; code: -O0 never is lit 0 > ret
; code: -O0 two-constants is get 1 > lit 5 > add > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def never (a) () (while 0 (show a)))
(def two-constants (a) () (+ (+ a 2) 3))

(def main () ()
  (show (never 7))
  (show (two-constants 7)))
