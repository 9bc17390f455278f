; The first byte beyond the digits starts an option too.
; flags: --tool gen
; raw: err
