; An address lies below the stack.
; flags: --tool nutsx
; raw: err
