; The Sx-code of each form, and the cell that each instruction is charged to.
; only: sxcode
; flags: -O1 --pass tail
(let g)

; A constant or a local on the right goes into the operator.
; code: sxcode -O1 right-operands is fun 1 @fun > ld @ld > muli 3 @mul > addv 1 @add > sys 1 @sys >
;   ret 3 @fun
(def right-operands (a b) () (sys 1 (+ (* g 3) b)))

; So does a local on the left, if the operator has a mirror image and the right leaves the local alone.
; code: sxcode -O1 left-operands is fun 1 @fun > ld @ld > gtv 1 @lt > sys 1 @sys > get 1 @get > ld @ld >
;   sub @sub > sys 1 @sys > get 1 @get > lit 2 @lit > put 1 @put > get 1 > add @add > sys 1 @sys >
;   ret 2 @fun
(def left-operands (a) () (sys 1 (< a g)) (sys 1 (- a g)) (sys 1 (+ a (set a 2))))

; code: sxcode -O1 stores is fun 1 @fun > ads @str > st @st > get 1 @get > not @eq > put 2 @put > inc 2 >
;   dec 1 > ret 3 @fun
(def stores (a b) () (set g "text") (set a (= b 0)) (set a (+ a 1)) (set b (- b 1)))

; The instruction reads the base, unless the index changes it.
; code: sxcode -O1 elements is fun 1 @fun > get 1 @get > lit 2 @lit > ldy @ldy > stx 2 @stx > get 1 @get >
;   get 2 @ldx > lit 4 @lit > put 2 @put > get 2 > add @ldx > ldy > sty @sty > ret 3 @fun
(def elements (p i) () (setv p i (vec g 2)) (setv g i (vec p (set p 4))))

; code: sxcode -O1 calls is fun 2 @fun > get 2 @get > lit 2 @lit > sys -1 @new > call @call > sys 3 @sys >
;   jf > get 2 @get > put 1 > get 1 > sys 2 @sys > get 1 > sys 1 > ret 3 @fun
(def calls (a) () (stores a (new 2)) (sys 3) (sys 1 (sys 2 a)))

; A jump to the return is a return.
; code: sxcode -O1 choice is fun 2 @fun > lit 0 > put 1 > get 2 @get > jf > lit 1 @lit > put 1 @put >
;   ret 3 @if > get 1 @get > sys 1 @sys > ret 3 @fun
(def choice (a) (x) (if a (set x 1) (sys 1 x)))

; code: sxcode -O1 valued-loop is fun 1 @fun > lit 0 @while > jmp > jf > lit 7 @lit > get 1 @get > jt >
;   sys 1 @sys > ret 2 @fun
(def valued-loop (a) () (sys 1 (while a 7)))

; code: sxcode -O1 last-call is fun 1 @fun > get 2 @get > jf > get 1 > lit 0 @lit > put 1 @call > put 2 >
;   jmp > ret 3 @fun
(def last-call (a b) () (if a (last-call b 0)))

; `efor` wants its limit in the local below its index, so a formal cannot be one.
; code: sxcode -O1 counts is fun 3 @fun > lit 0 > put 2 > get 3 @get > sys 1 @sys > get 2 @get >
;   ltv 3 @lt > jf > get 3 @while > subi 1 > put 1 > get 2 @get > sys 1 @sys > efor 2 @while > jt >
;   ret 4 @fun
(def counts (n) (i) (sys 1 n) (while (< i n) (do (sys 1 i) (set i (+ i 1)))))
; code: sxcode -O1 counts-by-a-formal lacks efor
(def counts-by-a-formal (i) () (while (< i 9) (do (sys 1 i) (set i (+ i 1)))))

; code: sxcode -O1 table is fun 1 @fun > get 1 @get > case @if > lit 1 > lit 5 > jmp > jmp > jmp > jmp >
;   jmp > jmp > lit 10 @lit > jmp @if > lit 20 @lit > jmp @if > lit 30 @lit > jmp @if > lit 50 @lit >
;   jmp @if > lit 0 > sys 1 @sys > ret 2 @fun
(def table (k) () (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 5) 50))))

(def main () () 0)
