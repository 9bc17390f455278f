; The SLIM of each form, and the cell that each instruction is charged to.
; only: slim
; flags: -O1 --pass tail
(let g)

; The specification's example.
; code: slim -O1 example is SSETI P4 @fun > LD IP2 @get > MULT 3 @mul > STKLD IP3 @add > DIV IP2 @div >
;   PLUS * @add > SYS 1 @sys > RTRN @fun
(def example (a b) () (sys 1 (+ (* a 3) (/ b a))))

; 0 and 1 have instructions of their own, but a push and a load are shorter as one.
; code: slim -O1 truths is SSETI P3 @fun > FALSE @lit > STORE P2 @put > TRUE @lit > STORE G0 @st >
;   LD 2 @lit > STORE P2 @put > SRELI 2 @call > LD IP2 @get > STKLD 1 @call > STKLD > CALL 2 > RTRN @fun
(def truths (a) () (set a 0) (set g 1) (set a 2) (example a 1))

; The left side is stacked. With no mirror image, the right waits in a spare local.
; code: slim -O1 compound is SSETI P5 @fun > LD IP2 @get > STKLD IP3 @lt > MULT IG0 @mul > GR * @lt >
;   SYS 1 @sys > LD IP2 @get > STKLD IP3 @sub > MULT IP3 @mul > STORE P4 @sub > POP > MINUS IP4 >
;   SYS 1 @sys > LD IP3 @get > MULT IP3 @mul > NEG @sub > SYS 1 @sys > RTRN @fun
(def compound (a b) () (sys 1 (< a (* b g))) (sys 1 (- a (* b b))) (sys 1 (- 0 (* b b))))

; What has just been stored is still in ACC.
; code: slim -O1 stored is SSETI P4 @fun > LD IP3 @get > NOT @eq > STORE P2 @put > SYS 1 @sys >
;   LD 5 @lit > STORE P2 @put > LD IP3 @get > SYS 1 @sys > LD G1 @str > STORE G0 @st > LD IG0 @ld >
;   SYS 1 @sys > RTRN @fun
(def stored (a b) () (set a (= b 0)) (sys 1 a) (set a 5) (sys 1 b) (set g "text") (sys 1 g))

; code: slim -O1 elements is SSETI P4 @fun > LD IP2 @stx > PLUS IP3 > STKLD IG0 > DEREF @ldy >
;   STORE * @stx > LD IP2 @ldx > STKLD 2 > NEW @new > PLUS * @ldx > DEREF > STORE P2 @put > RTRN @fun
(def elements (p i) () (setv p i (vec g 0)) (set p (vec p (new 2))))

; A jump to the return is a return.
; code: slim -O1 choice is SSETI P3 @fun > LD IP2 @get > JF > SYS 11 @sys > RTRN @if > SYS 12 @sys >
;   RTRN @fun
(def choice (a) () (if a (sys 11) (sys 12)))

; code: slim -O1 valued-loop is SSETI P4 @fun > FALSE @while > STORE P3 > JUMP > LD 7 @lit > STORE P3 >
;   LD IP2 @get > JT > LD IP3 @while > SYS 1 @sys > RTRN @fun
(def valued-loop (a) () (sys 1 (while a 7)))

; A formal keeps its place, takes its argument at once, or waits for those that read it.
; code: slim -O1 last-call is SSETI P7 @fun > LD IP2 @get > JF > LD 2 @lit > STORE P3 > LD IP5 @get >
;   STORE P6 > LD IP4 > STORE P5 > LD IP6 > STORE P4 > JUMP @call > RTRN @fun
(def last-call (a b c d) () (if a (last-call a 2 d c)))

; code: slim -O1 table is SSETI P3 @fun > LD IP2 @get > SWITCHON 4 _ 1 _ 2 _ 3 _ 5 @if > LD 10 @lit > JUMP @if >
;   LD 20 @lit > JUMP @if > LD 30 @lit > JUMP @if > LD 50 @lit > JUMP @if > FALSE > SYS 1 @sys >
;   RTRN @fun
(def table (k) () (sys 1 (cond ((= k 1) 10) ((= k 2) 20) ((= k 3) 30) ((= k 5) 50))))

(def main () () 0)
