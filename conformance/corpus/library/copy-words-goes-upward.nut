; flags: --lib
; Words are copied from the first up, so they may be moved down within a block.
(def main () (text)
  (set text (string-copy "-abc"))
  (print-string (copy-words text (+ text 1) 4)))
