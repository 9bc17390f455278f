; After call 11, call 3 gives tokens: parentheses, and runs of other non-blank bytes.
(def print-token (token) ()
  (sys 2 '[')
  (while (vec token 0)
    (do (sys 2 (vec token 0))
        (set token (+ token 1))))
  (sys 2 ']'))

(def main () (token)
  (sys 11)
  (while (do (set token (sys 3))
             (- (vec token 0) 127))
    (print-token token)))
