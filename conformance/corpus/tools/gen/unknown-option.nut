; Every word before the first digit is an option.
; flags: --tool gen
; raw: err
