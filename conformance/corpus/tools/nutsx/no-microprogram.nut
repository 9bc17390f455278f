; With no line at all before the object, the mistake is on line 1.
; flags: --tool nutsx
