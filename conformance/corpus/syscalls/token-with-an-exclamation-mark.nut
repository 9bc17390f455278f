; `!` comes right after the space, and is part of a token.
(def main () (token)
  (sys 11)
  (set token (sys 3))
  (while (vec token 0)
    (do (sys 2 (vec token 0))
        (set token (+ token 1)))))
