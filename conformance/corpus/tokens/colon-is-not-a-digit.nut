; `:` comes right after `9`, but is no digit in any radix.
(def main () (0x: 0x1:)
  (set 0x: 4)
  (set 0x1: 2)
  (sys 1 (- 0x: 0x1:)))
