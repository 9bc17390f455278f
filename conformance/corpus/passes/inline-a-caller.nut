; A callee may itself call another function, but not itself. A global argument is read before
; a body that may change it.
; flags: --no-pass forward
; code: -O2 caller gone
; code: -O2 recursive has ret
; code: -O2 main has ld > put
; code: -O2 leaves-are-passed lacks put
; code: -O2 with-three-arguments lacks put
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(def recursive (n) () (if n (+ 2 (recursive (- n 1)))))
(def caller (n) () (+ (recursive n) 1))
(def square (n) () (* n n))
(def clear-and-square (n) () (set g 0) (* n n))
(def product (a b c) () (* (* a a) (+ b c)))

; These two call themselves, and so stay to be looked at.
(def leaves-are-passed (a) () (if (> a 9) (- (leaves-are-passed 0) 1) (square a)))
(def with-three-arguments (a) () (if (> a 9) (- (with-three-arguments 0) 1) (product a 2 3)))

(def main () ()
  (set g 3)
  (show (caller 4))
  (show (clear-and-square g))
  (show (leaves-are-passed 5))
  (show (with-three-arguments 2)))
