; new zeroes a word at a round address, even when nothing near it was written.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def main () (round)
  (set round 0x10000)
  (setv round 0 1)
  (new 0x10000)
  (show (vec round 0)))
