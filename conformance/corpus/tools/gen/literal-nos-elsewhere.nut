; The option is refused before the program is.
; flags: --tool gen-ucode
