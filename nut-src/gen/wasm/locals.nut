; Locals: a function has its variables, two for scratch, and then those that are taken and given back
; as its code nests: the value of a loop, or the variables of a callee that is copied in.

(let outer-function  ; the one whose code is being written; `this-function` may be a copy within it
     first-local     ; where the variables of `this-function` start
     next-local)

(def start-locals (function) ()
  (set this-function (set outer-function function))
  (set first-local (set next-local 0))
  (take-locals (+ (value-local) 1)))

; Gives the first of them.
(def take-locals (count) ()
  (if (> (set next-local (+ next-local count)) (vec outer-function FUNCTION-LOCALS))
    (setv outer-function FUNCTION-LOCALS next-local))
  (- next-local count))

(def address-local () () (vec outer-function FUNCTION-VARIABLES))
(def value-local () () (+ (address-local) 1))

; The formals come first, in their order, and the rest follow on.
(def local-of (variable) (count)
  (set count (vec this-function FUNCTION-VARIABLES))
  (+ first-local (% (+ (- (vec this-function FUNCTION-FRAME) variable) count) count)))

; From the arguments on the stack.
(def set-formals () (formal)
  (set formal (vec this-function FUNCTION-ARITY))
  (while formal (put-with W-LOCAL-SET (+ first-local (decrement formal)))))
