; A value is not moved past more code than the generator is willing to inspect.
; flags: --no-pass inline
; code: -O2 far has mul > put
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(defm twice (e) () e e)

(def far (a) (t)
  (set t (* a a))
  (twice (twice (twice (twice (twice (twice (set g (+ g 1))))))))
  t)

(def main () () (show (far 3)) (show g))
