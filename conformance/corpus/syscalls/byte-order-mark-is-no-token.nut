; In token mode, a byte-order mark before a token is a blank. Characters that resemble one are not.
; This prints each token's line, first byte and length.
(def length (token) (count)
  (while (vec token count) (set count (+ count 1)))
  count)

(def main () (token)
  (sys 11)
  (while (do (set token (sys 3)) (- (vec token 0) 127))
    (do (sys 12) (sys 2 ' ')
        (sys 1 (vec token 0)) (sys 2 ' ')
        (sys 1 (length token)) (sys 2 '\n'))))
