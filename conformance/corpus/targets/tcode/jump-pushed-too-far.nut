; The jump to the `else` just fits, until the jump over that is lengthened.
; only: nvm tcode
; flags: -O0
(defm four (e) () e e e e)
(defm three (e) () e e e)
(defm times-64 (e) () (four (four (four e))))
(defm times-63 (e) () (three (do e (four e) (four (four e)))))
(def choose (first) ()
  (if first
    (do (times-63 (times-64 (four (sys 12)))) (times-63 (four (sys 12))) (sys 12))
    (do (sys 1 7) (sys 13) (times-64 (times-64 (four (sys 12)))))))
(def main () () (choose 0))
