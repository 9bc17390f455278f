; The busiest variable gets r1, as S2 shows. A use in a loop counts as eight, to a depth of three.
; only: s2
; flags: -O0
(defm four (v) () (sys 1 (+ v v)) (sys 1 (+ v v)))

; A tie goes to the later formal.
; code: s2 -O0 eight-and-a-loop has sub r0 r1 r0
(def eight-and-a-loop (a b) () (four a) (four a) (while b 0))
; code: s2 -O0 a-loop-and-eight has sub r0 r2 r0
(def a-loop-and-eight (b a) () (four a) (four a) (while b 0))

; code: s2 -O0 three-deep has trap print r1
(def three-deep (a b) () (while 1 (while 1 (do (set b b) (while 1 (sys 1 a))))))
; code: s2 -O0 four-deep has trap print r2
(def four-deep (a b) () (while 1 (while 1 (while 1 (do (set b b) (while 1 (sys 1 a)))))))

(def main () () 0)
