; Only S-code has a supervisor.
; flags: --tool gen-ucode
; raw: err
