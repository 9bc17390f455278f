; A frame of 254 has no room for the value of (sys 1 (sys 1 7)).
; flags: --tool gen
; raw: err
