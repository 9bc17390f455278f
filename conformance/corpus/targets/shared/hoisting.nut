; Arithmetic that is the same on every turn of a counted loop is done before it, as T-code shows.
; only: tcode
; flags: -O1 --pass forward,slots
(let g)
(defm each-turn (i work) () (set i 0) (while (< i 9) (do work (set i (+ i 1)))))

; The first four are.
; code: tcode -O1 five is fun 2 7 @fun > mov v3 #0 @lit > mul v7 v1 #5 @mul > div v6 v1 #4 @div >
;   mul v5 v1 v2 @mul > mul v4 v1 #2 > mov g v4 > mov g v5 > add g v6 v3 @add > mov g v7 @mul >
;   mul g v1 #6 > efor v3 #8 @while > ret #0 7 @fun
(def five (a b) (i)
  (each-turn i (do (set g (* a 2)) (set g (* a b)) (set g (+ (/ a 4) i)) (set g (* a 5)) (set g (* a 6)))))

; Not what may fault or change, nor a comparison.
; code: tcode -O1 none is fun 2 3 > mov v3 #0 > div g v1 v2 > mul g g #2 > mul g v1 v3 > lt g v1 v2 >
;   efor v3 #8 > ret #0 3
(def none (a b) (i) (each-turn i (do (set g (/ a b)) (set g (* g 2)) (set g (* a i)) (set g (< a b)))))

; The frame of a recursive function does not grow.
; code: tcode -O1 recursive has fun 1 2, mul g v1 #2 > efor
(def recursive (a) (i) (each-turn i (set g (* a 2))) (recursive a))

(def main () () 0)
