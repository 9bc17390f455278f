; The 0 of a table with no default belongs to the chain's first `if`.
; code: sxcode -O1 pick has lit 0 @if > ret
(def pick (k) () (cond ((= k 1) 5) ((= k 2) 6) ((= k 3) 7) ((= k 4) 8)))
(def main () () (sys 1 (pick 5)))
