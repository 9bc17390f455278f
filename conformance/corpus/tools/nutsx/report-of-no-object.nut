; A refusal is part of the report, if one is asked for.
; flags: --tool nutsx
; raw: err
