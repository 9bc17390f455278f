; A first field that starts with 0 is a number too, and no option.
; flags: --tool gen
