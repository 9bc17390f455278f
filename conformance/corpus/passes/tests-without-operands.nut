; Without the passes `branch` and `operands`, `ne` and `jt` are fused.
; flags: --no-pass inline,branch,operands
; code: -O3 loop has jne
; code: -O3 once lacks jne
(def show (n) () (sys 1 n) (sys 2 '\n'))

(def loop (a b) () (while (if (= a b) 0 1) (set b (+ b 1))) b)
(def once (a b) () (if (if (= a b) 0 1) 5 6))

(def main () ()
  (show (loop 7 3))
  (show (once 7 3)))
