; Cells must come in order from 2.
; flags: --tool eval
; raw: err
