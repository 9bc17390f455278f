; A switch must name a pass.
; flags: --tool gen
; raw: err
