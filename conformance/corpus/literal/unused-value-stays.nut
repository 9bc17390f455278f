; In the literal scheme of S-code an unused value stays, and becomes the next operand.
; flags: --literal
; only: svm sx sx2 nutsx
(def main () () (sys 1 (- 100 (do 7 2))))
