; The input ends inside the object.
; flags: --tool gen
; raw: err
