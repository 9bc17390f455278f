; Three hundred values wait at once, which is more than any machine has registers or locals for.
; At the bottom there is still room for every kind of expression.
(let g cells)

(def show (n) () (sys 1 n) (sys 2 ' '))
(def one () () (set g 1))

(defm under-1 (e) () (+ (one) e))
(defm under-5 (e) () (under-1 (under-1 (under-1 (under-1 (under-1 e))))))
(defm under-25 (e) () (under-5 (under-5 (under-5 (under-5 (under-5 e))))))
(defm under-100 (e) () (under-25 (under-25 (under-25 (under-25 e)))))
(defm under-300 (e) () (under-100 (under-100 (under-100 e))))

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
  (show stored) (show loaded) (show sum) (show turns) (show kept))
