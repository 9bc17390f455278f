; An object has only numbers before its symbols.
; flags: --tool nutsx
; raw: err
