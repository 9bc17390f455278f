; Addresses that differ in any one bit are different words.
(def main () (base bit)
  (set base 0x100000)
  (while (< bit 24)
    (do (setv base (<< 1 bit) bit)
        (set bit (+ bit 1))))
  (while bit
    (sys 2 (+ 'a' (vec base (<< 1 (set bit (- bit 1))))))))
