; A zero byte asks for places, locals and constants. The source ends in a comment, with no line end.
; flags: --tool compiler
; raw: in out
