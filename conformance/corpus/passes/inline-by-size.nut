; A small function is inlined anywhere, a larger one in a loop or at its only call, a huge one never.
; code: -O2 small gone
; code: -O2 in-a-loop gone
; code: -O2 called-once gone
; code: -O2 once-in-an-arm gone
; code: -O2 called-twice has ret
; code: -O2 called-rarely has ret
; code: -O2 huge has ret
; code: -O2 rarely-in-a-loop gone
; code: -O1 small has ret
(def show (n) () (sys 1 n) (sys 2 '\n'))

(let g)

(defm twice (e) () e e)
(defm sixteen-times (e) () (twice (twice (twice (twice e)))))
(defm add (n) () (set g (+ g n)))

(def small (n) () (add n))
(def in-a-loop (n) () (sixteen-times (add n)))
(def rarely-in-a-loop (n) () (sixteen-times (add n)))
(def called-once (n) () (sixteen-times (add n)))
(def once-in-an-arm (n) () (sixteen-times (add n)))
(def called-twice (n) () (sixteen-times (add n)))
(def called-rarely (n) () (sixteen-times (add n)))
(def huge (n) () (twice (sixteen-times (add n))) (sixteen-times (add (- n n))))

(def main () (i)
  (small 1)
  (if g (small 2))
  (while (< (set i (+ i 1)) 3)
    (do (twice (in-a-loop 1))
        (if g (rarely-in-a-loop 1))
        (huge 1)))
  (called-once 1)
  (if g (once-in-an-arm 1) (small 1))
  (twice (called-twice 1))
  (if g (called-rarely 1))
  (show g))
