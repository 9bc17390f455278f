; Each message is one line.
; flags: --tool compiler
; raw: err
