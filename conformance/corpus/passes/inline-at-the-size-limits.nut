; A callee of 32 nodes is inlined anywhere, and one of 200 in a loop. One more node is too many.
; code: -O2 nodes-32 gone
; code: -O2 nodes-33 has ret
; code: -O2 nodes-200 gone
; code: -O2 nodes-201 has ret
; code: -O2 nodes-202 has ret
(let g)

(defm two () () (set g 1))
(defm three () () (set g (= g 0)))
(defm eleven () () (two) (two) (two) (two) (two))
(defm fifty-six () () (eleven) (eleven) (eleven) (eleven) (eleven))
(defm eighty () () (fifty-six) (eleven) (three) (three) (three) (three))

; Each body has one more node, its `do`.
(def nodes-32 () () (eleven) (eleven) (three) (three) (three))
(def nodes-33 () () (eleven) (eleven) (two) (two) (three) (three))
(def nodes-200 () () (fifty-six) (fifty-six) (eighty) (two) (two) (three))
(def nodes-201 () () (fifty-six) (fifty-six) (eighty) (two) (three) (three))
(def nodes-202 () () (fifty-six) (fifty-six) (eighty) (two) (two) (three) (two))

(def main () (i)
  (nodes-32) (nodes-32) (nodes-33) (nodes-33)
  (while (< (set i (+ i 1)) 2) (do (nodes-200) (nodes-201) (nodes-202)))
  (sys 1 g))
