; The data starts at 1000, unless the code reaches that far: here `main` has 996 words, and four go round them.
; only: nvm svm
; flags: -O0
; budget: svm -O0 size 1000
(defm five (e) () e e e e e)
(let g)
(def main () ()
  (five (five (five (do (set g 1) (set g 1) (set g 1)))))
  (five (five (do (set g 2) (set g 2) (set g 2) (set g 2))))
  (five (do (set g 3) (set g 3) (set g 3) (set g 3)))
  (set g 4) (set g 7) (sys 1 g))
