; Input that looks like part of an object file is still the program's.
(def main () (byte)
  (while (> (set byte (sys 3)) -1)
    (sys 2 byte)))
