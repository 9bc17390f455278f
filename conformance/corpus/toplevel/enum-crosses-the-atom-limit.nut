; Constants work on both sides of 2^24, the most that an atom holds.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(enum 0xFFFFFF last-small first-large)

(def main () ()
  (show last-small)
  (show first-large))
