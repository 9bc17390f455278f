; Which loops are counted, as T-code shows it.
; only: tcode
; flags: -O1
(let g)
(defm and (a b) () (if a b 0))
(defm <= (a b) () (if (> a b) 0 1))
(defm step (i) () (set i (+ i 1)))

; A loop that is surely entered needs no first test. The limit of `<` is one less.
; code: tcode -O1 entered is fun 0 1 @fun > mov v1 #8 @lit > efor v1 #8 @while > mov v1 #9 @lit >
;   efor v1 #9 @while > ret #0 1 @fun
(def entered () (i) (set i 8) (while (< i 9) (step i)) (set i 9) (while (<= i 9) (step i)))

; Each of these may not be.
; code: tcode -O1 tested is fun 2 2 > mov v1 #9 > jge v1 #9 > efor v1 #8 > mov v2 #0 > jge v1 #9 >
;   efor v1 #8 > mov v1 v2 > jge v1 #9 > efor v1 #8 > mov v1 #0 > jgt v1 v2 > efor v1 v2 > ret #0 2
(def tested (i n) ()
  (set i 9) (while (< i 9) (step i))
  (set n 0) (while (< i 9) (step i))
  (set i n) (while (< i 9) (step i))
  (set i 0) (while (<= i n) (step i)))

; The rest of the test stays in the loop, and a step may lie at the end of an inner `do`.
; code: tcode -O1 conjunction is fun 2 3 @fun > jge v1 g @lt > sub v3 g #1 @while > jf v2 @get >
;   mov v2 #0 @lit > mov v2 #1 > efor v1 v3 @while > ret #0 3 @fun
(def conjunction (i n) () (while (and (< i g) n) (do (set n 0) (do (set n 1) (step i)))))

; A store matters only to a limit that is a global, and another variable to neither.
; code: tcode -O1 undisturbed has efor v1 v2
(def undisturbed (i n x) () (while (<= i n) (do (set g (set x 0)) (step i))))

; code: tcode -O1 outer has efor v2 #3, efor v1 #2
(def outer (i j) () (while (< i 3) (do (while (< j 4) (step j)) (step i))))

; A step before the loop and at its end is made once, in the test.
; code: tcode -O1 one-step is fun 1 1 @fun > jmp @while > sys 1 v1 @sys > add v1 v1 #-1 @sub >
;   sys 3 @sys > jt result > ret #0 1 @fun
(def one-step (i) () (set i (- i 1)) (while (sys 3) (do (sys 1 i) (set i (- i 1)))))

(def main () () 0)
