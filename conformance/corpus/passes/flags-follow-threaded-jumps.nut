; Jumps are threaded before flags are followed.
; code: -O3 main lacks lit 7, jmp
(def loop-only (c) (a) (while c (do (set a 7) (set c 0))) a)
(def main () () (sys 1 (loop-only 0)))
