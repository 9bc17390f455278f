; The T-code of each form, and the cell that each instruction is charged to.
; only: tcode
; flags: -O1 --pass tail
(let g)

; A value goes straight to where it is wanted. It waits in `result` if only leaves follow it.
; code: tcode -O1 destinations is fun 2 3 @fun > add v1 v2 #2 @add > sub result v1 v2 @sub >
;   mul g result #3 @mul > mul v3 v1 v1 > mul result v2 v2 > sub v2 v3 result @sub > ret #0 3 @fun
(def destinations (a b) () (set a (+ b 2)) (set g (* (- a b) 3)) (set b (- (* a a) (* b b))))

; code: tcode -O1 stores-as-operands is fun 2 2 @fun > mov v1 #5 @lit > add result v1 v2 @add >
;   sys 1 result @sys > mov g v2 @st > mov result v2 > sys 1 result @sys > mov v2 #2 @lit > mov v1 v2 >
;   ret #0 2 @fun
(def stores-as-operands (a b) () (sys 1 (+ (set a 5) b)) (sys 1 (set g b)) (set a (set b 2)) (set a a))

; code: tcode -O1 elements is fun 2 3 @fun > ldx result g #2 @ldy > stx v1 v2 result @stx >
;   add v3 v2 #2 @add > not result v1 @eq > stx g v3 result @sty > ret #0 3 @fun
(def elements (p i) () (setv p i (vec g 2)) (setv g (+ i 2) (= p 0)))

; Two arguments are in the instruction, and the others are pushed.
; code: tcode -O1 calls is fun 1 2 @fun > sys 1023 #2 @new > mov v2 result > add result v1 #3 @add >
;   push result > push #9 @lit > call four v1 v2 @call > mov v1 result > sys 3 @sys > sys 1021 >
;   sys 1022 #0 #1022 > ret #0 2 @fun
(def calls (a) () (set a (four a (new 2) (+ a 3) 9)) (sys 3) (sys 1021) (sys 1022 a))

; Each branch returns its own value.
; code: tcode -O1 four is fun 4 4 @fun > jf v1 @get > push v4 > push #0 @lit > callt four v2 v3 @call >
;   jf v2 @get > add result v3 v4 @add > ret result 4 > ret g 4 @ld
(def four (a b c d) () (cond (a (four b c d 0)) (b (+ c d)) (else g)))

; A global takes the one field that holds any address.
; code: tcode -O1 tests is fun 2 2 @fun > jge v1 v2 @lt > sys 11 @sys > jle v1 g @lt > sys 11 @sys >
;   add result v1 #2 @add > jt result > ret #0 2 @fun
(def tests (a b) () (if (< a b) (sys 11)) (if (< g a) (sys 11)) (while (+ a 2) 0))

; A jump over a jump is the opposite jump.
; code: tcode -O1 empty-arms is fun 2 2 @fun > jeq v1 v2 @eq > sys 3 @sys > jf result > sys 11 >
;   jf v1 @get > sys 11 @sys > ret #0 2 @if > sys 12 @sys > ret #0 2 @fun
(def empty-arms (a b) () (if (if (= a b) 0 (sys 3)) (sys 11)) (if a (sys 11) (sys 12)))

; code: tcode -O1 valued-loop is fun 1 2 @fun > mov v2 #0 @while > jmp > mov v2 #7 @lit > jt v1 @get >
;   mov result v2 @while > sys 1 result @sys > ret #0 2 @fun
(def valued-loop (a) () (sys 1 (while a 7)))

; code: tcode -O1 table is fun 1 1 @fun > case v1 1 5 @if > jmp >
;   mov result #10 @lit > jmp @if > mov result #20 @lit > jmp @if > mov result #30 @lit > jmp @if >
;   mov result #50 @lit > jmp @if > mov result #0 > sys 1 result @sys > ret #0 1 @fun
(def table (k) () (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 5) 50))))

(def main () () 0)
