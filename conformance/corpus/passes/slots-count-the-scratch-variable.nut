; With three locals and the generator's own, a busy formal would miss the cache, so it is moved.
; flags: --no-pass inline
; code: -O2 busy has get 6 > put 1
(let g)
(def busy (n) (a b c)
  (set a (set b (set c (set g 1))))
  (while (set n (- n 1)) (sys 1 (+ n n)))
  (sys 1 (+ (+ (+ a a) (+ b b)) (+ c c))))
(def main () () (busy 3))
