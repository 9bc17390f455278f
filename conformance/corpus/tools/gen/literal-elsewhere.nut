; Only S-code has a literal scheme.
; flags: --tool gen-ucode
; raw: err
