; A load faults where it is written, even if its value is never needed.
(def main () (zero word)
  (set word (vec zero -1))
  (if zero (sys 1 word)))
