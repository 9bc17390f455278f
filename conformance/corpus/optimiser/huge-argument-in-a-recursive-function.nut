; flags: -O0 -O2
; only: nvm svm
; A recursive function gets no temporaries from inlining, even behind more nodes than are inspected.
(let g)
(defm four (e) () (+ (+ e e) (+ e e)))
(def square-second (a b) () (+ a (* b b)))
(def down (n) ()
  (if n
    (+ (square-second (four (four (four (four (four g))))) (set g (+ g 1))) (down (- n 1)))
    0))
(def main () () (sys 1 (down 2)))
