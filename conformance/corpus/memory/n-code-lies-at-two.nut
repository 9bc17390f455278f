; On an N-code machine the program can read its own cells, with the data right after them.
; only: nvm eval
(def first () () 5)

(def main () (zero s)
  (set s "")
  (sys 1 (& (vec zero 2) 0xFFFFFF))
  (sys 1 (& (>> (vec zero 2) 24) 0x7F))
  (sys 1 (& (>> (vec s -2) 24) 0x7F)))
