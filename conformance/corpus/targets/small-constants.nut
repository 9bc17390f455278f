; T-code has a word of its own for each constant from -10 to 300.
; code: tcode -O3 (constants) is -11 > 301
(def show (n) () (sys 1 n) (sys 2 ' '))
(def main () () (show -11) (show -10) (show 300) (show 301))
