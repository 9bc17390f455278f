; The size of a body from 16,384 bytes takes three bytes.
; only: nvm wasm
; flags: -O0
(defm eight (e) () e e e e e e e e)
(def main () (n) (eight (eight (eight (do (set n (+ n 1000000)) (set n (- n 999999)) (set n (+ n 1)) (set n (- n 1)) (set n (+ n 1)))))) (sys 1 n))
