; A loop and a branch across 16,384 instructions, which is beyond a jump of T-code.
; only: nvm tcode
; flags: -O1
; code: tcode -O1 main has jmp @while > case #0 0 0 @while
(defm four-times (e) () e e e e)
(defm many-times (e) () (four-times (four-times (four-times (four-times (four-times (four-times (four-times e))))))))

(def main () (i)
  (while (< i 3)
    (do (cond ((= i 0) (sys 9)) ((= i 1) (sys 9)) ((= i 2) (sys 9)) ((= i 3) (many-times (sys 12))) (else (sys 12)))
        (set i (+ i 1))))
  (sys 1 i)
  (sys 2 ' '))
