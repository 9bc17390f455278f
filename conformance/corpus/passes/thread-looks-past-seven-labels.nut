; Each of the two rounds takes a jump past seven labels, and drops those that are then of no use.
; code: -O1 fourteen lacks jmp
; code: -O1 fifteen has jmp
(def fourteen (k) ()
  (cond ((< k 1) 1) ((< k 2) 2) ((< k 3) 3) ((< k 4) 4) ((< k 5) 5)
        ((< k 6) 6) ((< k 7) 7) ((< k 8) 8) ((< k 9) 9) ((< k 10) 10)
        ((< k 11) 11) ((< k 12) 12) ((< k 13) 13) ((< k 14) 14) (else 0)))
(def fifteen (k) ()
  (cond ((< k 1) 1) ((< k 2) 2) ((< k 3) 3) ((< k 4) 4) ((< k 5) 5)
        ((< k 6) 6) ((< k 7) 7) ((< k 8) 8) ((< k 9) 9) ((< k 10) 10)
        ((< k 11) 11) ((< k 12) 12) ((< k 13) 13) ((< k 14) 14) ((< k 15) 15)
        (else 0)))
(def main () () (sys 1 (fourteen 13)) (sys 1 (fifteen 14)))
