; Where base and index both lie beyond local 254, their sum is added to the local that holds 0.
; only: nvm ucode
; flags: -O0
; code: ucode -O0 fill has fun 1 255 > push 0 @fun, lit 5 > stx 261 255 @sty
(let cells)
(def one () () 1)
(defm under-1 (e) () (+ (one) e))
(defm under-4 (e) () (under-1 (under-1 (under-1 (under-1 e)))))
(defm under-16 (e) () (under-4 (under-4 (under-4 (under-4 e)))))
(defm under-64 (e) () (under-16 (under-16 (under-16 (under-16 e)))))

; The locals run out in the midst of these stores.
(defm stores (i e) () (+ (setv cells (+ i (one)) i) e))
(def fill (base) ()
  (under-64 (under-64 (under-64 (under-16 (under-16 (under-16 (under-4 (under-4
    (stores 1 (stores 2 (stores 3 (stores 4 (stores 5 (stores 6 (stores 7 (stores 8 base)))))))))))))))))

; Leaves junk where the next frame will lie.
(def litter (n) () (if n (litter (- n 1))))

(def main () (i)
  (litter 300)
  (set cells (new 10))
  (sys 1 (fill 700))
  (while (< i 10) (do (sys 2 ' ') (sys 1 (vec cells i)) (set i (+ i 1)))))
