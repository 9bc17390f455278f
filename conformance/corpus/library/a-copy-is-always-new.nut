; flags: --lib -O0
; Changing the copy of a string or a list leaves the original alone, however short it is.
(def try-string (string) (copy)
  (set copy (string-copy string))
  (setv copy 0 '!')
  (print-number (vec string 0)))

(def main () (list copy)
  (try-string "") (try-string "a")
  (set list (list-prepend 1 0))
  (set copy (list-reverse list))
  (setv copy LIST-FIRST 2)
  (print-number (list-first list)))
