; The list of instructions that a back end makes. Until it is written, a jump's argument is a label,
; a call's is a function, and a data address is an offset.
;
; A back end says what its opcodes are like:
;   (flow-of op)         one of the flows below
;   (jump-op)            the opcode that always jumps
;   (opposite-jump op)   for one that BRANCHES: the opcode that jumps when it does not, or 0
;   (size-of code)       how many addresses an instruction takes

; The last two are there only if the back end sets `more-operands`.
(enum 0 CODE-OP CODE-ARGUMENT CODE-NEXT CODE-ORIGIN CODE-SECOND CODE-THIRD)

(enum 256 C-LABEL)  ; its argument becomes its address; a back end's own pseudo-instructions follow

(enum 0
  GOES-ON
  JUMPS      ; always, to the label in its argument
  BRANCHES   ; there or on
  RETURNS
  POINTS)    ; at the label in its argument, as an entry of a table does

(defm code-op (code) () (vec code CODE-OP))
(defm code-argument (code) () (vec code CODE-ARGUMENT))
(defm code-second (code) () (vec code CODE-SECOND))
(defm code-third (code) () (vec code CODE-THIRD))
(defm code-next (code) () (vec code CODE-NEXT))
(defm label? (code) () (= (code-op code) C-LABEL))

(let first-code last-code more-operands)

(defm for-instructions (code action) ()
  (set code first-code)
  (while code
    (do (if (not (label? code)) action)
        (set code (code-next code)))))

(def make-code (op argument) (code)
  (set code (new (+ CODE-SECOND more-operands)))
  (setv code CODE-OP op)
  (setv code CODE-ARGUMENT argument)
  (setv code CODE-ORIGIN origin)
  code)

(def make-label () () (make-code C-LABEL 0))

; Begin the list. What is added first is the start-up code, which counts as part of `main`.
(def start-code () ()
  (set origin (vec main-function FUNCTION-CELL))
  (set last-code (set first-code (make-label))))

; Add a label or an instruction at the end, and give it.
(def place (code) ()
  (set last-code (setv last-code CODE-NEXT code)))

(def put-code (op argument) () (place (make-code op argument)))

(def come-from (tree) () (set origin (vec tree TREE-ORIGIN)))

(def put-code-for (tree op argument) ()
  (come-from tree)
  (put-code op argument))

(def put-jump (tree label) () (put-code-for tree (jump-op) label))

(def with-operands (code second third) ()
  (setv code CODE-SECOND second)
  (setv code CODE-THIRD third)
  code)

; Make `function` the one being translated, and place the label at its start.
(def start-function (function) ()
  (set this-function function)
  (set origin (vec function FUNCTION-CELL))
  (setv function FUNCTION-ENTRY (place (make-label))))

; Do `action`, with what it adds going after `code`, which is not the last.
; `rest` and `last` are locals to spare.
(defm inserting-after (code rest last action) ()
  (set rest (code-next code))
  (set last last-code)
  (set last-code code)
  action
  (setv last-code CODE-NEXT rest)
  (set last-code last))

(def recode (code op argument) ()
  (setv code CODE-OP op)
  (setv code CODE-ARGUMENT argument))

(def remove-after (code) (removed)
  (set removed (code-next code))
  (setv code CODE-NEXT (code-next removed)))

; Give each label its address, with the code starting at `address`. Gives the address after the end.
(def place-labels (address) (code)
  (set code first-code)
  (while code
    (do (if (label? code)
          (setv code CODE-ARGUMENT address)
          (set address (+ address (size-of code))))
        (set code (code-next code))))
  address)

(def label-address (label) () (code-argument label))
(def function-address (function) () (label-address (vec function FUNCTION-ENTRY)))
