; A store at 2^24 is a fault.
(def main () (end)
  (set end 0x1000000)
  (setv end 0 1))
