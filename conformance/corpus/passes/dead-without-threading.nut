; The pass `dead` needs no other to tidy up after it.
; flags: -O0 --pass dead
; code: -O0 unused-result is lit 1 > st > ret
; code: -O0 empty-else is get 1 > jf > lit 2 > st > ret
; code: -O0 only-a-global is ret
(let g)

(def unused-result (a) () (set g 1) (* a a))
(def empty-else (a) () (if a (set g 2) (* a a)))
(def only-a-global (a) () (if a g))

(def main () ()
  (unused-result 3)
  (empty-else 3)
  (only-a-global 3)
  (sys 1 g))
