; Globals and constants that lie beyond 65,536 words of strings, where a narrow field cannot reach.
; only: nvm sxcode ucode tcode slim ecode1
(defm twice (e) () e e)
(defm eight-times (e) () (twice (twice (twice e))))

(def padding () ()
  (eight-times (eight-times (eight-times (twice
    "................................................................")))))

(let a b cells)

(def show (n) () (sys 1 n) (sys 2 ' '))
(def last (x y) () (if x (last (- x 1) y) y))

(def main () ()
  (set a 1001)
  (set b (+ a a))
  (show a) (show b) (show (+ a b)) (show (< a b))
  (set cells (new 2))
  (setv cells 1 b)
  (if a (if (< a b) (show (cond ((= a 1000) 4) ((= a 1001) 5) ((= a 1002) 6) ((= a 1003) 7)))))
  (show (last a 9000000))
  (show (+ (vec cells 1) 2094))
  (set a "a")
  (sys 2 (vec a 0)))
