; Emit: takes a function's tree, and adds its instructions to the list. This is the literal scheme,
; except that a tree leaves exactly one word on the stack if its value is used, and otherwise none.

(let restart)  ; the label that T-AGAIN jumps to

(def emit-function (function) (entry frame)
  (set origin (vec function FUNCTION-CELL))
  (set frame (vec function FUNCTION-LOCALS))
  (set entry (setv function FUNCTION-ENTRY (place (make-label))))
  (put-code S-FUN (+ (- frame (vec function FUNCTION-ARITY)) 1))
  (if (on? SLOTS) (move-busy-formals function))
  (set restart (place (make-label)))
  (if literal-mode
    (emit-literally (vec function FUNCTION-BODY))
    (emit (vec function FUNCTION-BODY) (vec function FUNCTION-VALUED)))
  (set origin (vec function FUNCTION-CELL))
  (put-code S-RET (+ frame 1)))

(def emit (tree used) (op)
  (set op (tree-op tree))
  (cond ((<= op T-LD) (if used (put-operator tree)))
        ((= op T-IF) (emit-if tree used))
        ((= op T-DO) (emit-do tree used))
        ((= op T-WHILE) (emit-while tree used))
        ((= op T-AGAIN) (emit-again tree))
        (else (emit-operation tree)
              (settle tree used))))

(def emit-operation (tree) (child)
  (cond ((and (on? STEP) (emit-step tree)) 0)
        ((and (on? OPERANDS) (emit-with-operand tree)) 0)
        ((is? tree T-SPAWN) (emit-spawn tree))
        ((is? tree T-SEQI) (emit-seqi tree))
        (else (for-children child tree (emit child 1))
              (put-operator tree))))

(def leaves-value? (tree) (argument)
  (set argument (tree-argument tree))
  (cond ((names-function? tree) (vec argument FUNCTION-VALUED))
        ((is? tree T-SYS) (pushes? argument))
        (else (not (or (is? tree T-PUT) (consumes-value? tree))))))

; After an operation, drop a value that is not used, or supply one that is missing.
(def settle (tree used) ()
  (cond ((leaves-value? tree) (if (not used) (put-code-for tree C-DROP 0)))
        ((not used) 0)
        ((is? tree T-PUT) (put-code-for tree S-GET (slot (tree-argument tree))))
        (else (put-code-for tree S-LIT 0))))

(def emit-do (tree used) (child)
  (for-children child tree (emit child (and used (not (tree-next child)))))
  (if (and used (empty? tree)) (put-code-for tree S-LIT 0)))

; Jump to `label` if the truth of `test` is `sense`, which is 0 or 1.
(def emit-jump (test sense label) ()
  (if (not (and (on? BRANCH) (emit-branch test sense label)))
    (do (emit test 1)
        (put-code-for test (if sense S-JT S-JF) label))))

(def emit-if (tree used) (then otherwise skip end)
  (set then (second-child tree))
  (set otherwise (tree-next then))
  (emit-jump (tree-first tree) 0 (set skip (make-label)))
  (emit then used)
  (cond ((or otherwise used)
         (put-code-for tree S-JMP (set end (make-label)))
         (place skip)
         (if otherwise (emit otherwise used) (put-code S-LIT 0))
         (place end))
        (else (place skip))))

; The value of the last turn waits on the stack, and the next turn drops it.
(def emit-while (tree used) (test top)
  (if used (put-code-for tree S-LIT 0))
  (put-code-for tree S-JMP (set test (make-label)))
  (set top (place (make-label)))
  (if used (put-code C-DROP 0))
  (emit (second-child tree) used)
  (place test)
  (emit-jump (tree-first tree) 1 top))

; lit P, call the kernel, jmp E, P: the first call, end, E:
(def emit-spawn (tree) (child start end)
  (set start (make-label))
  (set end (make-label))
  (for-children child tree (if (tree-next child) (emit child 1)))
  (put-code-for tree C-ADDRESS start)
  (put-code S-CALL (tree-argument tree))
  (put-code S-JMP end)
  (place start)
  (emit-literally (last-child tree))
  (put-code S-END 0)
  (place end))
