; U-code's operators, and the cell that each instruction is charged to.
; only: ucode
; flags: -O1 --no-pass fold
(let g)
(defm <= (a b) () (if (> a b) 0 1))
(defm >= (a b) () (if (< a b) 0 1))

; Nine operators take a constant.
; code: ucode -O1 constants is fun 1 1 @fun > get 1 @get > addi 2 @add > subi 3 @sub > bandi 4 @band >
;   bori 5 @bor > eqi 6 @eq > lti 7 @lt > lei 8 @if > shli 9 @shl > shri 10 @shr > sys 1 @sys >
;   ret 1 @fun
(def constants (a) () (sys 1 (>> (<< (<= (< (= (| (& (- (+ a 2) 3) 4) 5) 6) 7) 8) 9) 10)))

; For the others the sides change places, or else the constant waits in a temporary.
; code: ucode -O1 other-constants is fun 1 2 @fun > lit 3 @lit > mul 1 @mul > sys 1 @sys > lit 3 @lit >
;   put 2 > get 1 @get > addi 2 @add > div 2 @div > sys 1 @sys > lit 3 @lit > put 2 > ld @ld >
;   mul 2 @mul > sys 1 @sys > ret 2 @fun
(def other-constants (a) () (sys 1 (* a 3)) (sys 1 (/ (+ a 2) 3)) (sys 1 (* g 3)))

; What is on the left waits only if the right may change it.
; code: ucode -O1 waiting is fun 1 3 @fun > get 1 @get > addi 2 @add > put 2 > ld @ld > lt 2 @gt >
;   sys 1 @sys > get 1 @get > addi 2 @add > put 2 > ld @ld > sub 2 @sub > sys 1 @sys > get 1 @get >
;   put 2 > lit 5 @lit > put 1 @put > put 3 > get 2 @get > sub 3 @sub > sys 1 @sys > ret 3 @fun
(def waiting (a) () (sys 1 (> (+ a 2) g)) (sys 1 (- g (+ a 2))) (sys 1 (- a (set a 5))))

; code: ucode -O1 stores is fun 2 2 @fun > lit @str > st @st > get 2 @get > not @eq > put 1 @put > inc 1 >
;   dec 2 > ret 2 @fun
(def stores (a b) () (set g "text") (set a (= b 0)) (set a (+ a 1)) (set b (- b 1)))

; `jle` compares AC with a local. A jump for a > 5 is one for 6 <= a.
; code: ucode -O1 at-most is fun 2 3 @fun > ld @ld > jle _ 1 @if > ld @ld > jle _ 1 @if > lit 6 @lit >
;   jle _ 1 @gt > get 1 @get > put 3 > get 2 > put 1 @put > le 3 @if > jt > ret 3 @fun
(def at-most (a b) () (while (<= g a) 0) (while (>= a g) 0) (while (> a 5) 0) (while (>= a (set a b)) 0))

; No instruction has `>` with a constant, so it jumps if `<=` is false.
; code: ucode -O1 other-tests is fun 1 1 @fun > ld @ld > lei 5 @gt > jf > ld @ld > lti 5 @lt > jt >
;   get 1 @get > jf > sys 11 @sys >
;   ret 1 @fun
(def other-tests (a) () (while (> g 5) 0) (while (< g 5) 0) (if a (sys 11)))

(def main () () 0)
