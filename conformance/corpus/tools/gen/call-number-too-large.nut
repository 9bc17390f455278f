; S-code has 23 bits for the number of a system call.
; flags: --tool gen
; raw: err
