; In the literal scheme of S-code a set leaves nothing, so the value before it shows.
; flags: --literal
; only: svm sx sx2 nutsx
(def main () (a) (sys 1 (do 5 (set a 9))))
