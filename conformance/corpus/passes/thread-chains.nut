; A jump goes to the end of a chain of jumps, and what only the chain used goes.
; flags: -O0 --pass thread
; only: svm

; code: -O0 nested is jmp 22 > get 1 > jf 19 > get 1 > jf 15 > get 1 > jf 11 > get 1 > jf 7 > get 1 >
;   jf 3 > sys 11 > jmp 10 > sys 12 > jmp 8 > sys 12 > jmp 6 > sys 12 > jmp 4 > sys 12 > jmp 2 > sys 12 >
;   get 1 > jt -22 > ret 2
(def nested (a) ()
  (while a (if a (if a (if a (if a (if a (sys 11) (sys 12)) (sys 12)) (sys 12)) (sys 12)) (sys 12))))

; With the jump gone from each empty arm, nothing is left between the tests and where they lead.
; code: -O0 empty-arms is jmp 8 > get 1 > jf 3 > get 1 > jf 1 > get 1 > jt 2 > sys 12 > get 1 > jt -8 >
;   ret 2
(def empty-arms (a) () (while a (do (if a (if a 0 0) 0) (if a 0 (sys 12)))))

(def main () () 0)
