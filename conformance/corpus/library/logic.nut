; and gives its second argument or 0, or gives 1 or its second argument, and both stop early.
; flags: --lib
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () ()
  (show (and 1 2))
  (show (and 0 (show 9)))
  (show (or 5 (show 9)))
  (show (or 0 3))
  (show (not 0))
  (show (not 7)))
