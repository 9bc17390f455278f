; `seqi` steps its locals whether or not Sx2 keeps them in registers.
; flags: --no-pass inline,slots
; code: -O3 pairs has seqi 1 2, seqi 3 4, seqi 1 6, seqi 5 4, seqi 6 5
(defm seqi (p q) ()
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0)
    (do (set p (+ p 1)) (set q (+ q 1)) 1)
    0))

; Each pair is compared as far as the second letter, then past the end of equal strings.
(defm try (p q) ()
  (set p "abc")
  (set q "axc")
  (sys 1 (- 7 (+ (seqi p q) (* 2 (seqi p q)))))
  (sys 2 (vec p 0))
  (sys 2 (vec q 0))
  (set p "z")
  (set q "z")
  (sys 1 (- 7 (+ (seqi p q) (* 2 (seqi p q)))))
  (sys 1 (+ (vec p -1) (vec q -1)))
  (sys 2 '\n'))

(def pairs (a b c d e f) ()
  (try f e) (try d c) (try c f) (try e d)
  (try f a) (try b c) (try a d) (try e b)
  (try a b) (try b a))

(def main () () (pairs 0 0 0 0 0 0))
