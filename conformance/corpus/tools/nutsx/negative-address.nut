; An address is not negative.
; flags: --tool nutsx
; raw: err
