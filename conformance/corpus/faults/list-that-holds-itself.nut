; Call 10 refuses a cycle; that takes a while, and the S-code machines share nvm's routine.
; only: nvm eval
(def main () (cell)
  (set cell (new 2))
  (setv cell 0 cell)
  (sys 10 cell))
