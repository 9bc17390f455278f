; The Ecode of each form, and the cell that each instruction is charged to.
; only: ecode1
; flags: -O1 --pass tail
(let g)

; Two operands do where the left is also the destination.
; code: ecode1 -O1 destinations is add2 [fp+2] [fp+1] @add > mul2 3 @mul >
;   sub3 [fp+1] [fp+2] [fp+2] @sub > assign [fp+2] @get > assign _ [fp+1] @st > return @fun
(def destinations (a b) () (set a (+ a b)) (set g (* g 3)) (set b (- a b)) (set a a) (set a (set g b)))

; A shift has only two. It works in its destination unless that may be the right side, or a global.
; code: ecode1 -O1 shifts is assign [fp+2] [fp+1] @shl > shl 2 [fp+1] > assign [fp+2] [fp+3] >
;   shl [fp+1] [fp+3] > assign [fp+3] [fp+1] > assign [fp+2] [fp+3] > shl 2 [fp+3] > assign [fp+3] >
;   return @fun
(def shifts (a b) () (set a (<< b 2)) (set a (<< b a)) (set g (<< b 2)))

; An element is an operand, if nothing happens between finding it and using it.
; code: ecode1 -O1 elements is add3 [fp+2] 2 [fp+3] @ldx > add3 [[fp+2]] [[fp+3]] [[fp+1]] >
;   assign [[fp+1]] [fp+3] > add3 [fp+2] [[fp+2]] [fp+4] > add3 [fp+3] [[fp+4]] @add >
;   assign [[fp+1]] [fp+3] @ldx > div3 [fp+3] [fp+2] @div > return @fun
(def elements (p q) ()
  (setv p 0 (+ (vec q 0) (vec q 2)))
  (set g (+ (vec p 0) (vec q (vec q 0))))
  (set g (/ (vec p 0) q)))

; code: ecode1 -O1 stores-as-operands is assign 5 [fp+1] @lit > add3 [fp+1] [fp+2] @add >
;   assign [fp+1] [[fp+2]] @stx > assign [fp+1] > assign [[fp+2]] [fp+3] @ldx > return @fun
(def stores-as-operands (a p) () (set g (+ (set a 5) p)) (set g (setv p 0 a)) (vec p 0))

; d has 22 bits.
; code: ecode1 -O1 constants is assign 2097151 @lit > assign 32 [fp+1] > shl 16 [fp+1] > or2 0 [fp+1] >
;   assign [fp+1] > return @fun
(def constants () () (set g 2097151) (set g 2097152))

; A result is used where the callee leaves it.
; code: ecode1 -O1 calls is assign [fp+1] [fp+3] @get > assign 2 [fp+4] @lit > adjust 2 @call > call >
;   adjust -2 > add3 [fp+3] 3 @add > sys 3 [fp+1] @sys > sys 3 [fp+2] > assign [fp+2] >
;   assign 2 [fp+2] @lit > sys -1 [fp+2] @new > assign [fp+2] [fp+1] > return @fun
(def calls (a) () (set g (+ (two a 2) 3)) (set a (sys 3)) (set g (sys 3)) (set a (new 2)))

; code: ecode1 -O1 two is compare [fp+1] 0 @get > beq > assign [fp+2] [fp+1] > assign 0 [fp+2] @lit >
;   branch @call > assign [fp+2] [fp+1] @get > return @fun
(def two (a b) () (if a (two b 0) b))

; code: ecode1 -O1 tests is compare [fp+1] 0 @get > beq > compare [fp+1] [fp+2] @lt > bge > assign 1 >
;   branch > assign 0 > assign 0 [fp+3] @while > branch > assign 7 [fp+3] @lit > compare [fp+1] 0 @get >
;   bne > sys 1 [fp+3] @sys > return @fun
(def tests (a b) () (while (= a 0) 0) (set g (< a b)) (sys 1 (while a 7)))

; A jump to the return is a return.
; code: ecode1 -O1 choice is compare [fp+1] 0 @get > beq > assign 1 @lit > return @if > assign 2 @lit >
;   return @fun
(def choice (a) () (if a (set g 1) (set g 2)))

(def main () () 0)
