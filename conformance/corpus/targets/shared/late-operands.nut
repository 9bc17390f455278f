; A local is read where it lies, however much is worked out after it, if that leaves it alone.
; only: sxcode ucode tcode ecode1
; flags: -O1
(let g)

; code: sxcode -O1 compared has mul > gtv 1
; code: ucode -O1 compared has mul > jle _ 1
(def compared (a) () (sys 1 (< a (* g g))) (while (if (< a (* g g)) 0 1) 0))

; code: tcode -O1 assigned has mov v1 #5 > sys 3 > add result v1 result
; code: ecode1 -O1 assigned has assign 5 [fp+1] > sys 3 [fp+2] > add3 [fp+1]
(def assigned (a) () (sys 1 (+ (set a 5) (sys 3))) (sys 1 a))

; code: tcode -O1 before-a-table has add result g result
(def before-a-table (k) () (sys 1 (+ g (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 4) 40)))))

; code: tcode -O1 before-two-leaves has mul result v1 v1 > push #3 > call three result #2
(def before-two-leaves (a) () (three (* a a) 2 3))
(def three (a b c) () 0)

; code: ucode -O1 counted has inc 2 > jle _ 1
(def counted (n i) () (while (if (> i n) 0 1) (set i (+ i 1))))

; code: ecode1 -O1 remainder is mod3 > return
(def remainder (a b) () (set g (% a b)))

(def main () () 0)
