; The book's generator emits a call of address 0 for a function that is defined later.
; flags: --literal
(def main () () (sys 1 (later 1)))
(def later (n) () (+ n 1))
