; With no options the generator works at -O0, and writes no map. This is the specification's example.
; flags: --tool gen
; raw: out
