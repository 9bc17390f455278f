; A comparison is fused with the jump after it.
; flags: --no-pass inline
; code: -O3 equal-7 has ifnei 2 7 > jmp
; code: -O3 not-equal-7 has ifeqi 2 7 > jmp
; code: -O3 less-7 has ifgti 2 6 > jmp
; code: -O3 not-less-7 has iflti 2 7 > jmp
; code: -O3 greater-7 has iflti 2 8 > jmp
; code: -O3 not-greater-7 has ifgti 2 7 > jmp
; code: -O3 equal-b has ifne 2 1 > jmp
; code: -O3 not-equal-b has ifeq 2 1 > jmp
; code: -O3 less-b has ifge 2 1 > jmp
; code: -O3 not-less-b has iflt 2 1 > jmp
; code: -O3 greater-b has ifge 1 2 > jmp
; code: -O3 not-greater-b has iflt 1 2 > jmp
; code: -O3 true has ifeqi 2 0 > jmp
; code: -O3 false has ifnei 2 0 > jmp
; code: -O3 on-the-stack has jne
; code: -O3 on-the-stack lacks eq, jf
; code: -O3 large has lti 100000 > jf
(def show (n) () (sys 1 n) (sys 2 '\n'))

(defm not (a) () (if a 0 1))

(def equal-7 (a b) () (if (= a 7) 5 6))
(def not-equal-7 (a b) () (if (not (= a 7)) 5 6))
(def less-7 (a b) () (if (< a 7) 5 6))
(def not-less-7 (a b) () (if (not (< a 7)) 5 6))
(def greater-7 (a b) () (if (> a 7) 5 6))
(def not-greater-7 (a b) () (if (not (> a 7)) 5 6))
(def equal-b (a b) () (if (= a b) 5 6))
(def not-equal-b (a b) () (if (not (= a b)) 5 6))
(def less-b (a b) () (if (< a b) 5 6))
(def not-less-b (a b) () (if (not (< a b)) 5 6))
(def greater-b (a b) () (if (> a b) 5 6))
(def not-greater-b (a b) () (if (not (> a b)) 5 6))
(def true (a b) () (if a 5 6))
(def false (a b) () (if (not a) 5 6))
(def on-the-stack (a b) () (if (= (* a a) (* b b)) 5 6))
(def large (a b) () (if (< a 100000) 5 6))

(def main () ()
  (show (equal-7 7 3))
  (show (not-equal-7 7 3))
  (show (less-7 7 3))
  (show (not-less-7 7 3))
  (show (greater-7 7 3))
  (show (not-greater-7 7 3))
  (show (equal-b 7 3))
  (show (not-equal-b 7 3))
  (show (less-b 7 3))
  (show (not-less-b 7 3))
  (show (greater-b 7 3))
  (show (not-greater-b 7 3))
  (show (true 7 3))
  (show (false 7 3))
  (show (on-the-stack 7 3))
  (show (large 7 3)))
