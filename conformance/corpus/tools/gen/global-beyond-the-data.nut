; A hand-made row may lie beyond the data. S2's comment for it then goes where the text has got to.
; flags: --tool gen-s2
