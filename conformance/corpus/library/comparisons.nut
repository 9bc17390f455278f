; !=, <= and >= give 1 or 0, and increment and decrement give the new value.
; flags: --lib
(def main () (n)
  (while (< (increment n) 4)
    (do (print-number (!= n 2))
        (print-number (<= n 2))
        (print-number (>= n 2))
        (print-newline)))
  (print-number (decrement n)))
