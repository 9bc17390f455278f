; The library's `seqi` has the shape that the generator knows.
; flags: --lib -O3 --no-pass inline
; only: svm
; code: -O3 string= has seqi
(def main () () (print-number (string= "ab" "ab")))
