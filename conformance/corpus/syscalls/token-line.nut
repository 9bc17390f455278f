; Call 12 prints the line on which the last token began.
(def main () (token)
  (sys 11)
  (while (do (set token (sys 3))
             (sys 12)
             (- (vec token 0) 127))
    (sys 2 ' ')))
