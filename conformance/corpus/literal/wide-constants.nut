; The shapes that the compilers give to a constant outside 0 to 2^24 - 1.
; flags: --literal
; only: svm
; code: --literal negative is lit 0 > lit 5 > sub > ret
(def negative () () -5)
; code: --literal lowest has lit 0 > lit 255 > lit 16 > shl > lit 65535 > add > sub
(def lowest () () -16777215)
; code: --literal beyond is lit 65280 > lit 16 > shl > lit 0 > add > ret
(def beyond () () -16777216)

(def main () () 0)
