; A local that is read once, soon after it is set, needs no place in the frame.
; flags: --no-pass inline
; code: -O2 next lacks put
; code: -O2 base lacks put
; code: -O2 past-a-store lacks put
; code: -O2 past-a-global lacks put
; code: -O2 global-past-a-read lacks put
; code: -O2 into-an-arm lacks put
; code: -O2 into-a-test lacks put
; code: -O2 past-a-test lacks put
; code: -O2 past-a-safe-division lacks put
; code: -O2 in-a-loop lacks put > get > put
; code: -O2 twice has put
; code: -O2 global-past-a-store has put
; code: -O2 fault-into-an-arm has put
; code: -O2 into-a-loop has put
; code: -O2 past-its-operand has mul > put
; code: -O2 set-again has put
; code: -O2 fault-past-a-loop has div > put
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def next (a b) (t) (set t (* a b)) (+ t 1))
(def base (a b) (t) (set t "abcd") (vec t b))
(def past-a-store (a b) (t) (set t (* a b)) (set g 2) t)
(def past-a-global (a b) (t) (set t (* a b)) (+ g t))
(def global-past-a-read (a b) (t) (set t g) (+ g t))
(def into-an-arm (a b) (t) (set t (* a b)) (if a t b))
(def into-a-test (a b) (t) (set t (/ a b)) (if t a b))
(def past-a-test (a b) (t) (set t (/ a b)) (+ (if (= a 0) 1 (= b 0)) t))
(def past-a-safe-division (a b) (t) (set t (/ a b)) (+ (/ a 2) t))
(def in-a-loop (a b) (t) (while (< b a) (do (set t (* b 2)) (set b t))) b)
(def twice (a b) (t) (set t (* a b)) (+ t t))
(def global-past-a-store (a b) (t) (set t g) (set g 5) t)
(def fault-into-an-arm (a b) (t) (set t (/ a b)) (if a t b))
(def into-a-loop (a b) (t) (set t (* a a)) (while (< g t) (set g 50)) g)
(def past-its-operand (a b) (t) (set t (* a b)) (set a 1) (+ a t))
(def set-again (a b) (t) (set t a) (if b (set t 1)) t)
(def fault-past-a-loop (a b) (t) (set t (/ a b)) (while g (set g 0)) t)

(def main () ()
  (show (next 7 3))
  (show (base 7 3))
  (show (past-a-store 7 3))
  (show (past-a-global 7 3))
  (show (global-past-a-read 7 3))
  (show (into-an-arm 7 3))
  (show (into-a-test 7 3))
  (show (past-a-test 7 3))
  (show (past-a-safe-division 7 3))
  (show (in-a-loop 7 3))
  (show (twice 7 3))
  (show (global-past-a-store 7 3))
  (show (fault-into-an-arm 7 3))
  (show (into-a-loop 7 3))
  (show (past-its-operand 7 3))
  (show (set-again 7 3))
  (show (fault-past-a-loop 7 3)))
