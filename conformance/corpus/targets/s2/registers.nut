; From -O2 a variable gets a register only if it is used four times. A use in a loop counts as eight.
; only: s2
; flags: -O0 --pass slots

; code: s2 -O0 three-uses is add sp sp #2 @fun > st -1(sp) r30 > ld r31 -2(sp) @get > st 0(sp) r31 @put >
;   ld r31 0(sp) @get > ld r30 0(sp) > add r31 r31 r30 @add > trap print r31 @sys > ld r31 -2(sp) @get >
;   ld r30 -2(sp) > add r31 r31 r30 @add > trap print r31 @sys > ld r30 -1(sp) @fun > sub sp sp #3 >
;   jr r30
(def three-uses (a) (x) (set x a) (sys 1 (+ x x)) (sys 1 (+ a a)))

; code: s2 -O0 four-uses is add sp sp #2 > st -1(sp) r30 > st 0(sp) r1 > ld r1 -2(sp) > add r31 r1 r1 >
;   trap print r31 > add r31 r1 r1 > trap print r31 > ld r30 -1(sp) > ld r1 0(sp) > sub sp sp #3 >
;   jr r30
(def four-uses (a) () (sys 1 (+ a a)) (sys 1 (+ a a)))

; code: s2 -O0 in-a-loop is add sp sp #2 > st -1(sp) r30 > st 0(sp) r1 > ld r1 -2(sp) > jmp always >
;   sub r0 r1 r0 > jmp neq > ld r30 -1(sp) > ld r1 0(sp) > sub sp sp #3 > jr r30
(def in-a-loop (a) () (while a 0))

(def main () () 0)
