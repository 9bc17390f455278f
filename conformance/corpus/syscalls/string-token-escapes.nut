; A string token has its escapes decoded, and keeps the backslash of an unknown one.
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
