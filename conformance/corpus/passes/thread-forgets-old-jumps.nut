; Code is dropped once the last jump to it has been sent elsewhere.
; code: -O1 never lacks lit 4
(def never (c) () (if (if c 0 0) (sys 1 4)) (sys 1 5))
(def main () () (never 1))
