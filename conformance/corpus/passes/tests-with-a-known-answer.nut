; A jump to the test of a local that holds a known constant goes to where the test would.
; flags: -O3 --no-pass prune,seqi
; only: svm

; The constant may be compared, and other work may follow its store.
; code: -O3 compared has sys 11 > ret
(def compared (state) ()
  (while (< state 2) (if (sys 3) (do (set state 5) (sys 11)) (sys 12))))

; A step on the way is copied with its own cell, and the jump has that of the code before it.
; code: -O3 stepped has sys 11 @sys > inc 2 @put > jmp _ @sys
(def stepped (i go) ()
  (while go (do (if (sys 3) (do (set go 0) (sys 11))) (set i (+ i 1))))
  (sys 1 i))

; A store that the next overwrites goes, and so does one that only the next instruction reads.
; code: -O3 overwritten lacks lit 7
(def overwritten (a) () (set a 7) (set a (sys 3)) (sys 1 (* a a)))
; code: -O3 read-at-once has sys 9 > sys 1
(def read-at-once (a) () (sys 1 (set a (sys 9))) (set a (sys 3)) (sys 1 (* a a)))

(def main () () 0)
