; The cell that each instruction is charged to, which the debugger and the profiler show as its line.
; flags: -O0 -O3 --no-pass prune
; only: svm
(let g)

; code: -O0 plain is lit 0 @fun > put 1 > get 1 @get > sys 1 @sys > get 3 @get > jf 3 > lit @str >
;   jmp 2 @if > lit 0 > put 3 @put > get 3 > sys 1 @sys > lit 0 @while > jmp 7 > jf 1 > lit 7 @lit >
;   put 2 > get 2 > st @st > get 2 > ld @ld > jt -7 > sys 1 @sys > sys 3 > jf 1 > lit 0 @do > sys 1 @sys >
;   ret 4 @fun
(def plain (a) (x) (sys 1 x) (sys 1 (set a (if a "s"))) (sys 1 (while g (set g 7))) (sys 3) (sys 1 (do)))

(def twice (x y) () (* x (+ x y)))

; An inlined body keeps its own cells, and an argument's store has the argument's.
; code: -O3 inlined is sys 3 @sys > put 1 > get 1 @get > get 1 > addv 2 @add > mul @mul > sys 1 @sys >
;   ret 3 @fun
(def inlined (a) () (sys 1 (twice (sys 3) a)))

; code: -O3 extended is inc 2 @put > get 2 @get > addi 3 @add > ldxl 1 @ldx > stxv 1 2 @stx >
;   ifgti 2 4 @get > jmp 5 @lt > ld @ld > eqv 2 @if > not > sys 1 @sys > ld @ld > ldxv 1 1 @ldx >
;   jne 6 @eq > lit 1 @lit > get 1 @get > put 1 @call > put 2 > jmp -18 > ret 3 @fun
(def extended (a p) ()
  (set a (+ a 1))
  (setv p 2 (vec p (+ a 3)))
  (if (< a 5) (sys 1 (if (= a g) 0 1)))
  (if (= g (vec p 1)) (extended 1 p)))

; A jump that skips a known test has the cell of the store before it.
; code: -O3 flagged is lit 1 @lit > put 1 @put > sys 3 @sys > jf 3 > inc 2 @put > jmp 4 > inc 2 >
;   ifnei 1 0 @get > jmp -6 > get 2 > sys 1 @sys > ret 3 @fun
(def flagged (i) (go) (set go 1) (while go (do (if (sys 3) (set go 0)) (set i (+ i 1)))) (sys 1 i))

(def main () () 0)
