; The shape of the macro `seqi` on two locals becomes one instruction, and nothing else does.
; flags: --no-pass inline
; code: -O3 plain is seqi 2 1 > ret
; code: -O3 swapped is seqi 1 2 > ret
; code: -O3 twice has seqi 2 1 > seqi 1 2
; code: -O3 nested has seqi
; code: -O3 same-local lacks seqi
; code: -O3 a-global lacks seqi
; code: -O3 other-value lacks seqi
; code: -O3 other-step lacks seqi
; code: -O3 steps-one-twice lacks seqi
; code: -O3 longer lacks seqi
; code: -O3 shorter lacks seqi
(def show (n) () (sys 1 n) (sys 2 '\n'))

(defm seqi (p q) ()
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0)
    (do (set p (+ p 1)) (set q (+ q 1)) 1)
    0))

(let g)

(def plain (p q) () (seqi p q))
(def swapped (p q) () (seqi q p))
(def twice (p q) () (+ (seqi p q) (seqi q p)))
(def nested (p q) () (while (seqi p q) 0) (vec q 0))
(def same-local (p q) () (seqi p p) (vec p 0))
(def a-global (p q) () (set g q) (seqi p g) (vec g 0))
(def other-value (p q) () 
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 2) 0))
(def other-step (p q) () 
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 2)) 1) 0))
(def steps-one-twice (p q) () 
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set p (+ p 1)) 1) 0))
(def longer (p q) () 
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 1 4) 0))
(def shorter (p q) () 
  (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 1)))

(def main () ()
  (show (plain "ab" "ac"))
  (show (swapped "ab" "ac"))
  (show (twice "ab" "ac"))
  (show (nested "ab" "ac"))
  (show (same-local "ab" "ac"))
  (show (a-global "ab" "ac"))
  (show (other-value "ab" "ac"))
  (show (other-step "ab" "ac"))
  (show (steps-one-twice "ab" "ac"))
  (show (longer "ab" "ac"))
  (show (shorter "ab" "ac")))
