; Nor does another back end write a map unasked. The object has no symbols, so its function has no name.
; flags: --tool gen-slim
