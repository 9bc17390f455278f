; The microprogram must be followed by an object.
; flags: --tool nutsx
; raw: err
