; Switching off `forward` leaves the other passes at work.
; flags: -O3 --no-pass inline,forward
; code: -O3 for-dead lacks mul
; code: -O3 for-thread lacks lit 5 > jmp
; code: -O3 for-forward has put
; code: -O3 for-tail lacks call
; code: -O3 for-tests has ifne
; code: -O3 for-seqi has seqi
(def show (n) () (sys 1 n) (sys 2 '\n'))

(defm seqi (p q) ()
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 1) 0))

(def for-dead (a) () (* a a) a)
(def for-thread (a) () (if a 5 6))
(def for-forward (a) (t) (set t (* a a)) (+ (- a 2) t))
(def for-tail (a) () (if a (for-tail (- a 1)) 8))
(def for-tests (a b) () (if (= a b) 5 6))
(def for-seqi (p q) () (seqi p q))

(def main () ()
  (show (for-dead 3))
  (show (for-thread 3))
  (show (for-forward 3))
  (show (for-tail 3))
  (show (for-tests 3 4))
  (show (for-seqi "a" "a")))
