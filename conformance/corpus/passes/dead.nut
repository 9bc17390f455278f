; Work goes if its only result is a value that nothing uses.
; code: -O1 atoms is get 1 > ret
; code: -O1 arithmetic is get 1 > ret
; code: -O1 safe-division is get 1 > ret
; code: -O1 risky-division has div
; code: -O1 unread-local is get > ret
; code: -O1 unread-but-valued is get > ret
; code: -O1 empty-arms is get 1 > ret
; code: -O1 empty-else is get > jf > lit 1 > st > ld > ret
; code: -O1 empty-then is get > get > lt > jt > lit 2 > st > ld > ret
; code: -O1 nested is get 1 > ret
; code: -O1 only-a-test is lit 4 > st > ld > ret
; code: -O1 uncovers-a-step is inc > get > ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def atoms (a b) () a g "text" 1 b)
(def arithmetic (a b) () (+ (* a b) (= a 0)) b)
(def safe-division (a b) () (/ a 2) (% a 3) b)
(def risky-division (a b) () (/ a b) b)
(def unread-local (a b) (c) (set c (+ a 1)) b)
(def unread-but-valued (a b) (c) (set c a))
(def empty-arms (a b) () (if a a b) b)
(def empty-else (a b) () (if a (set g 1) b) g)
(def empty-then (a b) () (if (< a b) b (set g 2)) g)
(def nested (a b) () (if a (do (- b a) b) (do a b)) b)
(def only-a-test (a b) () (if (do a (set g 4) b) a) g)
(def uncovers-a-step (a b) () (set a (do b (+ a 1))))

(def main () ()
  (show (atoms 7 3))
  (show (arithmetic 7 3))
  (show (safe-division 7 3))
  (show (risky-division 7 3))
  (show (unread-local 7 3))
  (show (unread-but-valued 7 3))
  (show (empty-arms 7 3))
  (show (empty-else 7 3))
  (show (empty-then 7 3))
  (show (nested 7 3))
  (show (only-a-test 7 3))
  (show (uncovers-a-step 7 3)))
