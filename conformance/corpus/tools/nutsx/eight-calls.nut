; A backtrace of eight lines is whole. The code is: call f; and in f: call f.
; flags: --tool nutsx
; raw: err
