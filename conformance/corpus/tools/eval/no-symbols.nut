; A function with no symbol goes by its cell. The program is (sys 99).
; flags: --tool eval
