; A constant index works at every size and sign, for a load and for a store.
(def show (n) () (sys 1 n) (sys 2 '\n') n)

(def check (v) ()
  (setv v 127 1) (setv v 128 2) (setv v 255 3) (setv v 256 4)
  (setv v 2047 5) (setv v 2048 6) (setv v 4096 7) (setv v 32767 8)
  (setv v 32768 9) (setv v 65535 10) (setv v 65536 11)
  (setv v -1 12) (setv v -32768 13) (setv v -32769 14)
  (sys 1 (vec v 127)) (sys 1 (vec v 256)) (sys 1 (vec v 2048)) (sys 1 (vec v 32767))
  (sys 1 (vec v 32768)) (sys 1 (vec v 65536)) (sys 1 (vec v -1)) (sys 1 (vec v -32769))
  (sys 2 '\n'))

; The same words again, by addresses that are worked out at run time.
(let base)

(def peek (offset) (address)
  (set address (+ base offset))
  (show (vec address 0)))

(def main () ()
  (check (set base 1000000))
  (peek 128) (peek 255) (peek 2047) (peek 4096) (peek 32768) (peek 65535) (peek -32768))
