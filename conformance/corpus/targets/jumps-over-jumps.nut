; An empty first arm leaves a jump over a jump, which becomes the opposite jump.
; flags: -O1 --no-pass dead
(defm <= (a b) () (if (> a b) 0 1))
(defm >= (a b) () (if (< a b) 0 1))
(defm != (a b) () (if (= a b) 0 1))
(defm unless (test letter) () (if test 0 (sys 2 letter)))

; code: tcode -O1 compare lacks jmp
; code: ucode -O1 compare has jt > lit 97, jf > lit 98
; code: ucode -O1 compare lacks jf > jmp, jt > jmp
; code: ecode1 -O1 compare lacks branch
; code: s2 -O1 compare lacks jmp always
(def compare (a b) ()
  (unless a 'a') (unless (= a 0) 'b')
  (unless (= a b) 'c') (unless (!= a b) 'd') (unless (< a b) 'e') (unless (<= a b) 'f')
  (unless (> a b) 'g') (unless (>= a b) 'h')
  (sys 2 ' '))

(def main () () (compare 0 1) (compare 1 1) (compare 2 1))
