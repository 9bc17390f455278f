; A field that an instruction of T-code does not use is 0. The program, at -O1, is
; (def main () (k) (setv k (set k (= k 0)) (cond ((= k 1) 6) ((= k 2) 7) ((= k 3) 8) ((= k 4) (- 9 (sys 3))))))
; flags: --tool gen-tcode
