; Lists are built, measured and reversed, and reversing leaves the original.
; flags: --lib
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def print-list (list) ()
  (while list
    (do (print-number (list-first list))
        (set list (list-rest list))))
  (print-newline))

(def main () (list)
  (set list (list-prepend 1 (list-prepend 2 (list-prepend 3 0))))
  (print-list (list-reverse list))
  (print-list list)
  (show (list-length list))
  (show (list-length (list-reverse 0))))
