; The S2 code of each form, and the cell that each instruction is charged to.
; only: s2
; flags: -O1 --pass tail
(let g)

; The specification's example, with the entry and exit.
; code: s2 -O1 example is add sp sp #2 @fun > st -1(sp) r30 > st 0(sp) r1 > ld r1 -2(sp) >
;   add r31 r1 #3 @add > ld r30 @ld > mul r1 r31 r30 @mul > ld r30 -1(sp) @fun > ld r1 0(sp) >
;   sub sp sp #3 > jr r30
(def example (n) () (set n (* (+ n 3) g)))

; r0 is 0. A displacement has 17 bits, and `ld #` has 22.
; code: s2 -O1 constants is add sp sp #1 @fun > st 0(sp) r30 > st _ r0 @st > ld r31 @ld >
;   and r31 r31 #65535 @band > trap print r31 @sys > ld r31 @ld > ld r30 #65536 @lit >
;   and r31 r31 r30 @band > trap print r31 @sys > ld r31 #2097151 @lit > st _ r31 @st > ld r31 #32 @lit >
;   sll r31 r31 #16 > add r31 r31 #0 > st _ r31 @st > ld r31 @str > st _ r31 @st > ld r30 0(sp) @fun >
;   sub sp sp #1 > jr r30
(def constants () ()
  (set g 0) (sys 1 (& g 65535)) (sys 1 (& g 65536)) (set g 2097151) (set g 2097152) (set g "text"))

; The left side waits in a temporary.
; code: s2 -O1 compound is add sp sp #2 @fun > st -1(sp) r30 > st 0(sp) r1 > ld r31 @ld > ld r30 >
;   mul r1 r31 r30 @mul > ld r31 @ld > div r31 r31 #3 @div > sub r31 r1 r31 @sub > trap print r31 @sys >
;   ld r30 -1(sp) @fun > ld r1 0(sp) > sub sp sp #2 > jr r30
(def compound () () (sys 1 (- (* g g) (/ g 3))))

; Base and index are only added, so either may be the register of an indexed store.
; code: s2 -O1 elements is add sp sp #3 @fun > st -2(sp) r30 > st -1(sp) r1 > st 0(sp) r2 > ld r1 -3(sp) >
;   ld r31 (r1+r1) @ldx > st 2(r1) r31 @stx > ld r31 #1 @lit > ld r30 @sty > st (r30+r1) r31 >
;   ld r31 3(r1) @ldx > ld r30 @ld > st (r30+r1) r31 @stx > ld r31 @sty > ld r30 @ld >
;   add r2 r31 r30 @sty > ld r31 #2 @lit > st 0(r2) r31 @sty > ld r30 -2(sp) @fun > ld r1 -1(sp) >
;   ld r2 0(sp) > sub sp sp #4 > jr r30
(def elements (p) () (setv p 2 (vec p p)) (setv g p 1) (setv p g (vec p 3)) (setv g g 2))

; code: s2 -O1 calls is add sp sp #1 @fun > st 0(sp) r30 > add sp sp #2 @call > st -1(sp) r0 >
;   ld r31 #2 @lit > trap 31 r31 @new > st 0(sp) r31 > jal r30 @call > jal r30 > trap 3 r31 @sys >
;   st _ r31 @st > trap 11 r31 @sys > add r31 r0 r0 > st _ r31 @st > ld r31 #99 @sys > trap 30 r31 >
;   ld r30 0(sp) @fun > sub sp sp #1 > jr r30
(def calls () () (two 0 (new 2)) (constants) (set g (sys 3)) (set g (sys 11)) (sys 99))

; code: s2 -O1 two is add sp sp #3 @fun > st -2(sp) r30 > st -1(sp) r1 > st 0(sp) r2 > ld r2 -4(sp) >
;   ld r1 -3(sp) > sub r0 r2 r0 @get > jmp eq > add r2 r1 r0 > ld r1 #0 @lit > jmp always @call >
;   ld r30 -2(sp) @fun > ld r1 -1(sp) > ld r2 0(sp) > sub sp sp #5 > jr r30
(def two (a b) () (if a (two b 0)))

; A jump to the next instruction goes.
; code: s2 -O1 tests is add sp sp #2 @fun > st -1(sp) r30 > st 0(sp) r1 > ld r31 @ld > sub r0 r31 r0 >
;   jmp eq > ld r31 > sub r0 r31 #3 @lt > ld r31 #1 > jmp lt > ld r31 #0 > st _ r31 @st > ld r31 @ld >
;   sub r0 r31 r0 @eq > ld r31 #1 > jmp eq > ld r31 #0 > st _ r31 @st > ld r1 #0 @while > jmp always >
;   ld r1 #7 @lit > ld r31 @ld > sub r0 r31 r0 > jmp neq > add r31 r1 r0 @while > trap print r31 @sys >
;   ld r30 -1(sp) @fun > ld r1 0(sp) > sub sp sp #2 > jr r30
(def tests () () (while (= g 0) 0) (set g (< g 3)) (set g (= g 0)) (sys 1 (while g 7)))

(def main () () 0)
