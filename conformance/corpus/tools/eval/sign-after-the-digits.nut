; Only a blank or a line end ends a number.
; flags: --tool eval
