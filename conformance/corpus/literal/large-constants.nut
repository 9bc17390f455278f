; The literal scheme builds a constant of 2^23 or more from parts.
; flags: --literal
(def print (n) () (sys 1 n) (sys 2 '\n'))

(def main () ()
  (print 8388607)
  (print 8388608)
  (print 0xABCDEF)
  (print 16777215)
  (print 16777216)
  (print -1))
