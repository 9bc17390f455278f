; A call in a recursive function stays a call if its argument is too large to look through.
; flags: -O2
; only: nvm svm
; code: -O2 negative has ret
(let g)

(defm eight-times (e) () e e e e e e e e)
(def negative (n) () (- 0 n))

(def down (n) ()
  (if n (+ (down (- n 1)) (negative (eight-times (eight-times (eight-times (set g (+ g 1)))))))))

(def main () () (sys 1 (down 2)))
