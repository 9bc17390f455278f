; The extended instructions read a local whether or not Sx2 keeps it in a register.
; flags: --no-pass inline,slots
(defm bit (test) () (if test (sys 2 '1') (sys 2 '0')))
(defm not (a) () (if a 0 1))
(defm field (e) () (sys 2 ' ') (sys 1 e))

(defm try (x y) ()
  (bit (= x y)) (bit (not (= x y)))
  (bit (< x y)) (bit (not (< x y)))
  (bit (> x y)) (bit (not (> x y)))
  (bit (= x 3)) (bit (not (= x 3))) (bit (< x 3)) (bit (> x 3))
  (field (+ x y))
  (field (= x y)) (sys 1 (< x y)) (sys 1 (> x y))
  (field (set x (+ x 1))) (field (set x (- x 1)))
  (sys 2 '\n'))

(def pairs (a b c d e f) ()
  (try f e) (try d c) (try c a) (try a c) (try e b) (try b d) (try a b) (try b a) (try f a))

(def main () () (pairs 3 -2 3 9 -2 5))
