; A table has at most 256 arms. The rest of the chain is its default.
; only: tcode
; flags: -O1
(defm two (k n rest) () (if (= k n) 7 (if (= k (+ n 1)) 7 rest)))
(defm eight (k n rest) () (two k n (two k (+ n 2) (two k (+ n 4) (two k (+ n 6) rest)))))
(defm thirty-two (k n rest) () (eight k n (eight k (+ n 8) (eight k (+ n 16) (eight k (+ n 24) rest)))))
(defm half (k n rest) ()
  (thirty-two k n (thirty-two k (+ n 32) (thirty-two k (+ n 64) (thirty-two k (+ n 96) rest)))))

; code: tcode -O1 f has case v1 1 256, jne v1 #257
(def f (k) () (sys 1 (half k 1 (half k 129 (two k 257 0)))))

(def main () () 0)
