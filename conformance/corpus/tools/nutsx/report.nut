; The report on `end` alone: one instruction, of a fetch and a trap.
; flags: --tool nutsx
; raw: err
