; The WebAssembly of each form. Global 0 is the place: it is set before whatever may fault or never end.
; only: wasm
; flags: -O1 --pass tail
(let g)
(defm and (a b) () (if a b 0))
(defm or (a b) () (if a 1 b))

; The formals come first, and the locals after them.
; code: wasm -O1 variables is local.get 0 > local.set 2 > i32.const 0 > local.get 1 > local.tee 5 >
;   i32.store offset=4000 > local.get 5 > local.set 3 > i32.const 0 > local.get 2 > local.get 3 >
;   i32.add > i32.store offset=4000
(def variables (a b) (x y) (set x a) (set y (set g b)) (set g (+ x y)))

; A constant divisor needs no check, unless it may overflow.
; code: wasm -O1 divisions is local.get 0 > i32.const 3 > i32.div_s > local.set 0 > local.get 0 >
;   i32.const -1 > i32.rem_s > local.set 0 > local.get 0 > i32.const -1 > i32.const > global.set 0 >
;   call $nut:divide > local.set 0
(def divisions (a) () (set a (/ a 3)) (set a (% a -1)) (set a (/ a -1)))

; code: wasm -O1 first-word has local.get 0 > local.tee
(def first-word (p) () (vec p 0))

; The common calls go straight to their own functions.
; code: wasm -O1 calls lacks call $nut:system-call
(def calls () () (sys 1 1) (sys 2 1) (sys 3) (sys 15 1) (sys 25 1) (sys 26) (sys 14 1) (sys 13))

; `and`, `or` and `not` are branches, and make no value.
; code: wasm -O1 shortcuts is block > local.get 0 > i32.eqz > br_if 0 > local.get 1 > br_if 0 >
;   i32.const 1 > local.set 0 > end > block > block > block > local.get 0 > br_if 0 > local.get 1 >
;   i32.eqz > br_if 1 > end > i32.const 2 > local.set 0 > br 1 > end > i32.const 3 > local.set 0 > end
(def shortcuts (a b) () (if (and a (= b 0)) (set a 1)) (if (or a b) (set a 2) (set a 3)))

; A loop sets the place again only if its body has moved it.
; code: wasm -O1 loops is i32.const > global.set 0 > block > loop > br 0 > end > end > i32.const >
;   global.set 0 > block > loop > i32.const > global.set 0 > call $nut:read-input > i32.eqz > br_if 1 >
;   i32.const > global.set 0 > br 0 > end > end
(def loops (a) () (while 1 0) (while (sys 3) 0))

; code: wasm -O1 last-call is loop > local.get 0 > if > i32.const 0 > local.set 0 > i32.const >
;   global.set 0 > br 1 > end > end
(def last-call (a) () (if a (last-call 0)))

; A loop's value takes a local while the loop lasts.
; code: wasm -O1 valued-loops lacks local.set 4
(def valued-loops (a) () (set g (while a 1)) (set g (while a 2)))

(def main () () 0)
