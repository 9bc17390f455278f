; A local that is set only in code that a constant rules out still starts at 0.
; flags: --lib --no-pass inline,dead,forward,slots,fold
(def soil () (a b c d e) (set a (set b (set c (set d (set e 9))))) (+ a (+ b (+ c (+ d e)))))

(def read () (a b c d e)
  (while 0 (set a 1))
  (if 0 (set b 1))
  (if 1 0 (set c 1))
  (and 0 (set d 1))
  (or 1 (set e 1))
  (sys 1 a) (sys 1 b) (sys 1 c) (sys 1 d) (sys 1 e))

(def main () () (soil) (read))
