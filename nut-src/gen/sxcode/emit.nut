; Emit: takes a function's tree, and adds its Sx-code to the list.

(let slots)

(def slot (variable) () (vec slots variable))
(def local-of (tree) () (slot (tree-argument tree)))

(def emit-function (function) (frame)
  (start-function function)
  (keep-stored-values function)
  (lower function)
  (set frame (setv function FUNCTION-LOCALS (lay-out-frame function)))
  (set origin (vec function FUNCTION-CELL))
  (put-code SX-FUN (+ (- frame (vec function FUNCTION-ARITY)) 1))
  (set restart (place (make-label)))
  (emit (vec function FUNCTION-BODY) (vec function FUNCTION-VALUED))
  (set origin (vec function FUNCTION-CELL))
  (put-code SX-RET (+ frame 1))
  (finish-function))

; `efor` wants its limit in the local below its index, and `call` leaves the formals highest.
; Gives the size of the frame.
(def lay-out-frame (function) (variable count)
  (set slots (new (+ (vec function FUNCTION-VARIABLES) 1)))
  (mark-indexes (vec function FUNCTION-BODY))
  (while (<= (increment variable) (vec function FUNCTION-VARIABLES))
    (if (not (formal? variable)) (setv slots variable (set count (+ count (+ (slot variable) 1))))))
  (set variable (last-local function))
  (while (formal? (increment variable)) (setv slots variable (increment count)))
  count)

(def mark-indexes (tree) (child)
  (if (is? tree T-FOR) (setv slots (tree-argument tree) 1))
  (for-children child tree (mark-indexes child)))

(def can-count? (variable) () (not (formal? variable)))

(def emit (tree used) (op)
  (set op (tree-op tree))
  (cond ((leaf? tree) (if used (emit-leaf tree (tree-argument tree))))
        ((= op T-IF) (emit-if tree used))
        ((= op T-DO) (emit-do tree used))
        ((= op T-WHILE) (if used (emit-stacked-while tree) (emit-while tree)))
        ((= op T-FOR)
         (emit-applied tree (tree-first tree) SX-PUT (- (local-of tree) 1))
         (emit-turns tree))
        ((= op T-CASE) (emit-case tree used))
        ((= op T-AGAIN) (emit-again tree))
        (else (emit-operation tree (tree-argument tree) (tree-first tree))
              (settle tree used))))

(def emit-leaf (tree argument) ()
  (come-from tree)
  (cond ((is? tree T-GET) (put-code SX-GET (slot argument)))
        ((is? tree T-LIT) (put-code SX-LIT argument))
        (else (put-code (if (is? tree T-LD) SX-LD SX-ADS) (data-word argument)))))

(def emit-operation (tree argument first) (op step)
  (set op (tree-op tree))
  (cond ((= op T-BINARY) (emit-binary tree argument first (tree-next first)))
        ((set step (unit-step tree)) (put-code-for tree (if (= step 1) SX-INC SX-DEC) (slot argument)))
        ((= op T-PUT) (emit-applied tree first SX-PUT (slot argument)))
        ((= op T-LOAD) (emit-element tree first (tree-next first) SX-LDX SX-LDY))
        ((= op T-STORE) (emit-element tree first (tree-next first) SX-STX SX-STY))
        ((= op T-CALL) (emit-applied-to-all tree first SX-CALL argument))
        ((= op T-ST) (emit-applied tree first SX-ST (data-word argument)))
        ((= op T-NOT) (emit-applied tree first SX-NOT 0))
        (else (emit-applied-to-all tree first SX-SYS (if (= op T-NEW) NEW-CALL argument)))))

; `operand` goes on the stack, and then comes the instruction.
(def emit-applied (tree operand op argument) ()
  (emit operand 1)
  (put-code-for tree op argument))

; The same for `operand` and its later siblings.
(def emit-applied-to-all (tree operand op argument) ()
  (while operand
    (do (emit operand 1)
        (set operand (tree-next operand))))
  (put-code-for tree op argument))

(def emit-binary (tree op left right) ()
  (cond ((is? right T-LIT) (emit-applied tree left (+ (opcode-of op) WITH-CONSTANT) (tree-argument right)))
        ((is? right T-GET) (emit-applied tree left (+ (opcode-of op) WITH-LOCAL) (local-of right)))
        ((and (and (is? left T-GET) (mirrored op)) (can-be-late? left right))
         (emit-applied tree right (+ (opcode-of (mirrored op)) WITH-LOCAL) (local-of left)))
        (else (emit left 1)
              (emit-applied tree right (opcode-of op) 0))))

; The instruction reads the base itself, so that must be a variable that the other operands leave alone.
; Otherwise the whole address is the index, on the base at address 0, which is always 0.
(def emit-element (tree base index by-local by-global) ()
  (cond ((or (constant-leaf? base) (not (can-be-late? base index)))
         (emit-binary tree OP-ADD base (detached index))
         (emit-applied-to-all tree (tree-next index) by-global 0))
        ((is? base T-GET) (emit-applied-to-all tree index by-local (local-of base)))
        (else (emit-applied-to-all tree index by-global (data-word (tree-argument base))))))

(def emit-test (test sense label) ()
  (emit-applied test test (if sense SX-JT SX-JF) label))

(def put-next (tree top) ()
  (put-code SX-EFOR (local-of tree))
  (put-code SX-JT top))

(def emit-table (tree low high labels default) ()
  (emit-applied tree (tree-first tree) SX-CASE 0)
  (put-code SX-LIT low)
  (put-code SX-LIT high)
  (put-code C-ENTRY default)
  (put-entries C-ENTRY low high labels))
