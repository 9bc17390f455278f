; A string may hold parentheses, semicolons, single quotes and runs of spaces.
(def main () (s)
  (set s " ) it's  ; not (code")
  (while (vec s 0)
    (do (sys 2 (vec s 0))
        (set s (+ s 1)))))
