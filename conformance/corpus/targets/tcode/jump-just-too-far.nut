; A jump over 16,383 instructions is the first that does not fit.
; only: nvm tcode
; flags: -O0
(defm four (e) () e e e e)
(defm three (e) () e e e)
(defm times-63 (e) () (three (do e (four e) (four (four e)))))
(def main () (skip)
  (if skip (do (times-63 (do (sys 12) (four (four (four (sys 12))))))
               (times-63 (three (four (four (four (sys 12))))))
               (three (four (four (four (sys 12)))))))
  (sys 1 7))
