; The number of a system call must fit an S-code instruction.
(def main () ()
  (sys 8388607)
  (sys 8388608))
