; In the literal scheme of S-code, setv, while, a one-armed if and a print leave nothing.
; flags: --literal
; only: svm sx sx2 nutsx
(def main () (v)
  (set v (new 1))
  (sys 1 (do 5
             (setv v 0 9)
             (while 0 1)
             (if 0 1)
             (sys 2 '>'))))
