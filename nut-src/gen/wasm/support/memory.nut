; Memory and arithmetic: the checks that are too long to stand in the program's own code.
; untaken file: it runs only inside modules, where nothing counts branches

(enum 32 FEW-WORDS)  ; a loop clears them sooner than the host would

(let heap)

(defm outside? (address) () (>> address 24))

(def refuse-address (address) ()
  (fault-with (if (outside? address) "address outside memory" "store below the data segment")
              "  the address is " address))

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

; What the evaluator's tokens and listings ask of a machine.

(enum 14 PAGE-BITS)  ; of an address in words

(let memory-end)  ; as it was at the start

(def folded (address) () (if (< address HEAP-END) address (& address FOLDING-MASK)))

(defm load-word (address) () (word-at (folded address)))
(defm store-word (address word) () (set-word-at (folded address) word))
(defm cell-head (cell) () (load-word cell))
(defm cell-link (cell) () (load-word (+ cell 1)))

(def memory-size () () (<< (sys MEMORY-SIZE) PAGE-BITS))

; The support's own `(new 0)`. A listing keeps its open lists there.
(def scratch (size) () memory-end)

(def need-room (size) ()
  (while (> (+ memory-end size) (memory-size))
    (if (< (sys MEMORY-GROW 1) 0) (fault "heap is full"))))
