; Load: reads an N-object, up to the newline that ends it, and leaves its cells and data in the
; guest's memory. The object must be as our compilers write it; `nut` checks and rewrites any other.

(let functions)  ; by the address of their `fun` cells

(def refuse-object () ()
  (error-string "eval: the input must start with an N-object, as `nut compile` writes it\n")
  (exit-with 1))

; The number that starts with `byte`. The one blank or newline after it is read too.
(def read-digits (byte) (number)
  (while (do (if (or (< byte '0') (> byte '9')) (refuse-object))
             (set number (+ (* number 10) (- byte '0')))
             (> (set byte (sys 3)) ' '))
    0)
  number)

(def read-number () () (read-digits (sys 3)))

; A word of data may be negative.
(def read-word () (byte)
  (if (= (set byte (sys 3)) '-') (- 0 (read-number)) (read-digits byte)))

; Blocks from `new` are contiguous, so the name grows a word at a time.
(def read-name () (name last byte)
  (set name (set last (allocate 1)))
  (while (> (set byte (sys 3)) ' ')
    (do (setv last 0 byte)
        (set last (allocate 1))))
  name)

; object = main last-cell cell* count word* count symbol*. Gives the address of `main`.
(def load-object () (main-address last count)
  (set main-address (read-number))
  (set last (read-number))
  (set functions (allocate (+ last 1)))
  (set heap 2)
  (while (<= heap last) (load-cell))
  (set data-start heap)
  (set count (read-number))
  (while (>= (decrement count) 0) (load-next (read-word)))
  (set count (read-number))
  (while (>= (decrement count) 0) (load-symbol))
  main-address)

(def load-next (word) ()
  (store-word heap word)
  (increment heap))

; cell = address is-atom op argument link
(def load-cell () (is-atom op argument)
  (if (!= (read-number) heap) (refuse-object))
  (set is-atom (read-number))
  (set op (read-number))
  (set argument (read-number))
  (if (= op N-FUN) (add-function heap argument))
  (load-next (if is-atom (make-atom op argument) argument))
  (load-next (read-number)))

(def add-function (address header) (function)
  (set function (setv functions address (allocate FUNCTION-SIZE)))
  (setv function FUNCTION-ADDRESS address)
  (setv function FUNCTION-LOCALS (- (header-frame header) (header-arity header))))

; symbol = name type value arity frame. Only a fault needs one, to name a function.
(def load-symbol () (name type value function)
  (set name (read-name))
  (set type (read-number))
  (set value (read-number))
  (read-number)
  (read-number)
  (if (= type FUNCTION-ROW)
    (do (set function (vec functions value))
        (setv function FUNCTION-NAME name))))
