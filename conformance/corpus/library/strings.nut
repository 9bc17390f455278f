; Strings are measured, compared and copied.
; flags: --lib
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (original copy)
  (show (string-length ""))
  (show (string-length "four"))
  (show (string= "nut" "nut"))
  (show (string= "" ""))
  (show (string= "nut" "nuts"))
  (show (string= "nuts" "nut"))
  (show (string= "nut" "net"))
  (set original "cat")
  (set copy (string-copy original))
  (copy-words original "dog" 2)
  (print-line original)
  (print-line copy)
  (show (= (string-hash copy) (string-hash "cat"))))
