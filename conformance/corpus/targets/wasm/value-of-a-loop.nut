; A loop's value is put aside at each turn, and nothing is left on the stack.
; code: wasm -O0 last has local.tee 0 > local.set 3 > br 0
; code: wasm -O0 _start has call $main, call $nut:halt
(def last (n) () (while n (set n (- n 1))))
(def main () () (sys 1 (last 2)))
