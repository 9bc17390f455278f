; The other control bytes are blanks: they start no line, and end no comment.
(def main () (token)
  (sys 11)
  (while (do (set token (sys 3)) (- (vec token 0) 127)) (sys 12)))
