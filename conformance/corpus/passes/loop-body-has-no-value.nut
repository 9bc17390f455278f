; A function that is called only as the body of a loop whose value is unused returns no value.
; code: -O0 bump is ld > lit 1 > add > st > ret
(let g)

(def bump () () (set g (+ g 1)))

(def main () ()
  (while (< g 3) (bump))
  (sys 1 g))
