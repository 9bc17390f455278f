; Three hundred values wait at once, which is more than any machine has registers or locals for.
; flags: -O0 -O1 -O3
; code: tcode -O0 main has fun 0 250, push v250 @add > push v249 > push v248, call fun @add > mov v7 result
; At the bottom there is still room for every kind of expression.
(let g cells)

(def show (n) () (sys 1 n) (sys 2 ' '))
(def one () () (set g 1))

(defm under-1 (e) () (+ (one) e))
(defm under-5 (e) () (under-1 (under-1 (under-1 (under-1 (under-1 e))))))
(defm under-25 (e) () (under-5 (under-5 (under-5 (under-5 (under-5 e))))))
(defm under-100 (e) () (under-25 (under-25 (under-25 (under-25 e)))))
(defm under-300 (e) () (under-100 (under-100 (under-100 e))))

; Wherever the locals run out, one of these loops has just taken the last for its limit.
(defm looping (i n e) ()
  (+ (one) (do (set i 0) (while (< i n) (do (one) (set i (+ i 1)))) e)))
(defm looping-4 (i n e) () (looping i n (looping i n (looping i n (looping i n e)))))
(defm looping-16 (i n e) () (looping-4 i n (looping-4 i n (looping-4 i n (looping-4 i n e)))))

(def main () (i sum stored loaded turns kept)
  (set cells (new 4))
  (show
    (under-300
      (do (set stored (setv cells (+ (one) 1) (- (one) (- (one) 1))))
          (set loaded (+ (vec cells (+ (one) 1)) 14))
          (set i 0)
          (while (< i 5) (do (set sum (+ sum i)) (set i (+ i 1))))
          (set kept (while (< turns (+ (one) 3)) (* 2 (set turns (+ turns 1)))))
          0)))
  (show (under-100 (under-100 (under-25 (under-5 (looping-16 i turns 0))))))
  (show stored) (show loaded) (show sum) (show turns) (show kept))
