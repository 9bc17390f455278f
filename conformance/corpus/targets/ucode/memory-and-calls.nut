; U-code's elements, calls and tables, and the cell that each instruction is charged to.
; only: ucode
; flags: -O1 --pass tail
(let g)

; One instruction adds a local to any leaf, whichever is the base.
; code: ucode -O1 loads is fun 2 2 @fun > ldx 1 2 @ldx > sys 1 @sys > ldy _ 2 @ldy > sys 1 @sys >
;   ldy _ 1 @ldx > sys 1 @sys > ld @ldy > ldya > sys 1 @sys > ret 2 @fun
(def loads (p i) () (sys 1 (vec p i)) (sys 1 (vec g i)) (sys 1 (vec p 3)) (sys 1 (vec g 3)))

; Otherwise the index comes to AC.
; code: ucode -O1 computed-loads is fun 2 2 @fun > get 2 @get > addi 2 @add > ldxa 1 @ldx > sys 1 @sys >
;   get 2 @get > addi 2 @add > ldya @ldy > sys 1 @sys > ret 2 @fun
(def computed-loads (p i) () (sys 1 (vec p (+ i 2))) (sys 1 (vec g (+ i 2))))

; Address 0 holds 0, so that needs no constant.
; code: ucode -O1 first-word has ldy 0 1
(def first-word (p) () (sys 1 (vec p 0)))

; code: ucode -O1 element-stores is fun 2 3 @fun > lit 1 @lit > stx 1 2 @stx > lit 2 @lit > sty _ 2 @sty >
;   lit 3 @lit > sty _ 1 @stx > lit 7 @lit > put 3 > lit 4 > sty _ 3 @sty > get 2 @get > addi 2 @add >
;   put 3 > lit 5 @lit > stx 1 3 @stx > ret 3 @fun
(def element-stores (p i) () (setv p i 1) (setv g i 2) (setv p 7 3) (setv g 7 4) (setv p (+ i 2) 5))

; The last argument stays in AC, and a local is pushed from where it lies.
; code: ucode -O1 calls is fun 1 1 @fun > push 1 @get > lit 2 @lit > push 0 > sys -1 @new > call @call >
;   ret 1 @fun
(def calls (a) () (three a 2 (new 2)))

; code: ucode -O1 three is fun 3 3 @fun > get 1 @get > jf > push 2 > push 3 > lit 0 @lit > callt @call >
;   ret 3 @fun
(def three (a b c) () (if a (three b c 0)))

; A jump to the return is a return.
; code: ucode -O1 choice is fun 1 1 @fun > get 1 @get > jf > sys 11 @sys > ret 1 @if > sys 12 @sys >
;   ret 1 @fun
(def choice (a) () (if a (sys 11) (sys 12)))

; code: ucode -O1 valued-loop is fun 1 2 @fun > lit 0 @while > put 2 > jmp > lit 7 @lit > put 2 >
;   get 1 @get > jt > get 2 @while > sys 1 @sys > ret 2 @fun
(def valued-loop (a) () (sys 1 (while a 7)))

; code: ucode -O1 counts is fun 1 3 @fun > lit 0 > put 2 > get 1 @get > sys 1 @sys > get 1 @get >
;   jle _ 2 @lt > subi 1 @while > put 3 > get 2 @get > sys 1 @sys > inc 2 @while > jle _ 3 > ret 3 @fun
(def counts (n) (i) (sys 1 n) (while (< i n) (do (sys 1 i) (set i (+ i 1)))))

; code: ucode -O1 table is fun 1 1 @fun > get 1 @get > case 1 @if > lit 5 > jmp > jmp > jmp > jmp > jmp >
;   jmp > lit 10 @lit > jmp @if > lit 20 @lit > jmp @if > lit 30 @lit > jmp @if > lit 50 @lit > jmp @if >
;   lit 0 > sys 1 @sys > ret 1 @fun
(def table (k) () (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 5) 50))))

(def main () () 0)
