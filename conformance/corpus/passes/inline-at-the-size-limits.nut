; A callee of 32 nodes is inlined anywhere, and one of 120 in a loop. One more node is too many.
; code: -O2 nodes-32 gone
; code: -O2 nodes-33 has ret
; code: -O2 nodes-120 gone
; code: -O2 nodes-121 has ret
; code: -O2 nodes-122 has ret
(let g)

(defm two () () (set g 1))
(defm three () () (set g (= g 0)))
(defm eleven () () (two) (two) (two) (two) (two))
(defm fifty-six () () (eleven) (eleven) (eleven) (eleven) (eleven))

; Each body has one more node, its `do`.
(def nodes-32 () () (eleven) (eleven) (three) (three) (three))
(def nodes-33 () () (eleven) (eleven) (two) (two) (three) (three))
(def nodes-120 () () (fifty-six) (fifty-six) (two) (two) (three))
(def nodes-121 () () (fifty-six) (fifty-six) (two) (three) (three))
(def nodes-122 () () (fifty-six) (fifty-six) (two) (two) (three) (two))

(def main () (i)
  (nodes-32) (nodes-32) (nodes-33) (nodes-33)
  (while (< (set i (+ i 1)) 2) (do (nodes-120) (nodes-121) (nodes-122)))
  (sys 1 g))
