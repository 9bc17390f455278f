; Emit: takes a function's tree, and adds its S2 instructions to the list. A tree's destination is the
; register that its value goes to. It is written only when the operands have been read.

(let left-register right-register)  ; where `emit-operands` leaves them

(def emit-function (function) (start)
  (set start (start-function function))
  (lower-system-calls (vec function FUNCTION-BODY))
  (allocate-registers function)
  (start-temporaries)
  (set restart (place (make-label)))
  (emit (vec function FUNCTION-BODY) (and (vec function FUNCTION-VALUED) RESULT))
  (enclose-body function start)
  (finish-function))

(def emit (tree to) (op mark)
  (set op (tree-op tree))
  (cond ((leaf? tree) (if to (emit-leaf tree (tree-argument tree) to)))
        ((= op T-IF) (emit-if tree to))
        ((= op T-DO) (emit-do tree to))
        ((= op T-WHILE) (if to (emit-valued-while tree to) (emit-while tree)))
        ((= op T-AGAIN) (assign-formals tree) (put-jump tree restart))
        (else (releasing mark (put-move to (emit-operation tree (tree-first tree) (if to to RESULT)))))))

(def emit-leaf (tree argument to) ()
  (come-from tree)
  (cond ((register-of tree) (put-move to (register-of tree)))
        ((is? tree T-GET) (put-frame-access S2-LD-DISPLACED to argument))
        ((is? tree T-LIT) (put-constant to argument))
        (else (put-two (if (is? tree T-LD) S2-LD-GLOBAL S2-LD-STRING) to argument))))

; Evaluate `tree`, and give the register that has its value: its own, or else `scratch`.
(def in-register (tree scratch) ()
  (cond ((register-of tree) (register-of tree))
        ((literal? tree 0) R0)
        (else (emit tree scratch) scratch)))

(def immediate? (tree) () (and (is? tree T-LIT) (fits? (tree-argument tree) DISPLACEMENT-BITS)))

; Loading a leaf needs no register but the one that it goes to, so it can come last.
(def emit-operands (left right) (first)
  (cond ((leaf? right)
         (set first (in-register left RESULT))
         (set right-register (if (immediate? right) (tree-argument right) (in-register right LINK)))
         (set left-register first))
        (else (settled left)
              (set right-register (in-register right RESULT))
              (set left-register (in-register left LINK)))))

; to = the first child `op` the second, by `with-constant` if that is one.
(def emit-two (tree op with-constant to) (right)
  (set right (second-child tree))
  (emit-operands (tree-first tree) right)
  (come-from tree)
  (put-three (if (immediate? right) with-constant op) to left-register right-register)
  to)

; Gives the register in which it leaves the value, which had best be `to`.
(def emit-operation (tree first to) (op argument)
  (set op (tree-op tree))
  (set argument (tree-argument tree))
  (cond ((boolean? tree) (emit-truth tree to))
        ((= op T-BINARY) (emit-two tree argument (+ argument WITH-CONSTANT) to))
        ((= op T-LOAD) (emit-two tree S2-LD-INDEXED S2-LD-DISPLACED to))
        ((= op T-PUT) (emit-put tree argument first))
        ((= op T-STORE) (emit-store tree first (tree-next first)))
        ((= op T-CALL) (emit-call tree argument))
        ((= op T-ST) (emit-applied tree S2-ST-GLOBAL argument))
        ((= op T-NEW) (emit first to) (come-from tree) (put-two S2-TRAP to NEW-TRAP) to)
        (first (emit-applied tree S2-TRAP argument))
        (else (emit-plain-trap tree argument to))))

; An instruction on the register of the only child.
(def emit-applied (tree op argument) (register)
  (set register (in-register (tree-first tree) RESULT))
  (come-from tree)
  (put-two op register argument)
  register)

(def emit-plain-trap (tree number to) ()
  (come-from tree)
  (cond ((known-call? number) (put-two S2-TRAP to number))
        (else (put-constant to number)
              (put-two S2-TRAP to UNKNOWN-TRAP)))
  (if (pushes? number) to R0))

(def emit-put (tree variable value) (register)
  (cond ((> (set register (home-of variable)) 0) (emit value register))
        (else (set register (in-register value RESULT))
              (come-from tree)
              (put-frame-access S2-ST-DISPLACED register variable)))
  register)

; The value takes one scratch register, so the address can have only the other.
(def emit-store (tree base index) (value register)
  (set value (tree-next index))
  (settled base)
  (settled index)
  (cond ((or (immediate? index) (register-of index)) 0)
        ((register-of base) (set register base) (set base index) (set index register))
        (else (come-from tree)
              (set base (hold (make-operation OP-ADD base index)))
              (set index (make-leaf T-LIT 0))))
  (set register (in-register value RESULT))
  (set base (in-register base LINK))
  (come-from tree)
  (if (immediate? index)
    (put-three S2-ST-DISPLACED register base (tree-argument index))
    (put-three S2-ST-INDEXED register base (register-of index)))
  register)

; One `add` makes room for all the arguments, and the callee takes them off.
(def emit-call (tree function) (argument count offset register)
  (set count (vec function FUNCTION-ARITY))
  (come-from tree)
  (if count (put-immediate OP-ADD SP count))
  (set pushed (+ pushed count))
  (for-children argument tree
    (do (set register (in-register argument RESULT))
        (put-three S2-ST-DISPLACED register SP (- (increment offset) count))))
  (set pushed (- pushed count))
  (come-from tree)
  (put-two S2-JAL LINK function)
  RESULT)

; Set the flags, and give the comparison that they satisfy if `test` is true.
(def emit-flags (test) (operand)
  (cond ((comparison? test)
         (emit-two test OP-SUB (+ OP-SUB WITH-CONSTANT) R0)
         (tree-argument test))
        (else (set operand (in-register (if (is? test T-NOT) (tree-first test) test) RESULT))
              (come-from test)
              (put-three OP-SUB R0 operand R0)
              (if (is? test T-NOT) OP-EQ OP-NE))))

(def emit-test (test sense label) (mark condition)
  (releasing mark (set condition (emit-flags test)))
  (put-code (+ S2-JMP (if sense condition (opposite condition))) label))

; `ld` leaves the flags alone.
(def emit-truth (tree to) (condition end)
  (set condition (emit-flags tree))
  (put-constant to 1)
  (put-code (+ S2-JMP condition) (set end (make-label)))
  (put-constant to 0)
  (place end)
  to)
