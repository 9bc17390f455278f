; Memory and arithmetic: the checks that are too long to stand in the program's own code.

(enum 0xC00000 HEAP-END)
(enum 32 FEW-WORDS)  ; a loop clears them sooner than the host would

(let heap)

(defm outside? (address) () (>> address 24))

(def refuse-load (address) ()
  (fault-with (if (outside? address) "address outside memory" "store below the data segment")
              "  the address is " address))

(def refuse-store (offset) () (refuse-load (+ offset DATA-START)))

; The program may have written above its heap.
(def guest-new (size) (block)
  (set block heap)
  (if (< size 0) (fault-with "negative size for new" "  the size is " size))
  (if (> size (- HEAP-END block)) (fault "heap is full"))
  (set heap (+ block size))
  (if (> size FEW-WORDS)
    (sys FILL-BYTES (bytes-at block) 0 (bytes-at size))
    (while size (setv block (decrement size) 0)))
  block)

(def divide (dividend divisor) ()
  (cond ((= divisor 0) (fault "division by zero"))
        ((= divisor -1) (- 0 dividend))
        (else (/ dividend divisor))))

(def remainder (dividend divisor) ()
  (if divisor (% dividend divisor) (fault "division by zero")))

; What the evaluator's tokens and listings ask of a machine. The support's own `(new 0)` calls
; `scratch`, which has room for the longest listing.
(defm load-word (address) () (word-at address))
(defm store-word (address word) () (set-word-at address word))
(defm cell-head (cell) () (word-at cell))
(defm cell-link (cell) () (word-at (+ cell 1)))
(defm need-room (size) () size)
(def scratch (size) () SCRATCH)
