; A load from 2^24 is a fault.
(def main () (last)
  (set last 0xFFFFFF)
  (sys 1 (vec last 1)))
