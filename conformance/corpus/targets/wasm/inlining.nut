; WebAssembly's own inlining: 12 nodes anywhere, and 64 in a loop or in the function itself.
; only: wasm
; flags: -O0 --pass inline

(defm five (x) () (sys 1 (+ x (sys 2 x))))
(defm twenty-one (x) () (five x) (five x) (five x) (five x))

(def of-12 (x) () (five x) (five x) 0)
(def of-13 (x) () (five x) (five x) 0 0)
(def of-64 (x) () (twenty-one x) (twenty-one x) (twenty-one x))
(def of-65 (x) () (twenty-one x) (twenty-one x) (twenty-one x) 0)
(def with-a-loop (x) () (while x 0))

; code: wasm -O0 plain has call $of-13, call $with-a-loop
; code: wasm -O0 plain lacks call $of-12
(def plain () () (while 0 0) (of-12 1) (of-13 1) (with-a-loop 1))

; code: wasm -O0 looping has call $of-65
; code: wasm -O0 looping lacks call $of-64
(def looping () () (while 0 (do (of-64 1) (of-65 1))))

; Copies go three deep, each with a local of its own, and a function may take its own loop.
; code: wasm -O0 itself has local.set 5, call $itself
; code: wasm -O0 itself lacks local.set 6
(def itself (x) () (while x 0) (twenty-one x) (itself x))

; The next copy uses the same locals.
; code: wasm -O0 one-after-another lacks local.set 3, call $of-12
(def one-after-another () () (of-12 1) (of-12 2) (of-12 3) (of-12 4) (of-12 5))

; A function takes 1,000 nodes in all: here 15 times 64, 3 times 12, and 4.
(def of-4 (x) () (sys 1 (+ x 1)))
(def of-1 () () 7)
(defm thrice (work) () work work work)
; code: wasm -O0 full has call $of-1
; code: wasm -O0 full lacks call $of-64, call $of-12, call $of-4
(def full () ()
  (while 0 (do (thrice (do (thrice (of-64 1)) (of-64 1) (of-64 1) (of-12 1))) (of-4 1) (of-1))))

(def main () () 0)
