; Emit: takes a function's tree, and adds its instructions to the list. This is the literal scheme,
; except that a tree leaves exactly one word on the stack if its value is used, and otherwise none.

(def emit-function (function) (frame)
  (start-function function)
  (set frame (vec function FUNCTION-LOCALS))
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
  (cond ((leaf? tree) (if used (put-operator tree)))
        ((= op T-IF) (emit-if tree used))
        ((= op T-DO) (emit-do tree used))
        ((= op T-WHILE) (if used (emit-stacked-while tree) (emit-while tree)))
        ((= op T-AGAIN) (emit-again tree))
        (else (emit-operation tree)
              (settle tree used))))

(def emit-operation (tree) (child step)
  (cond ((set step (unit-step tree)) (put-code-for tree (if (= step 1) S-INC S-DEC) (local-of tree)))
        ((and (on? OPERANDS) (emit-with-operand tree)) 0)
        ((is? tree T-SPAWN) (emit-spawn tree))
        ((is? tree T-SEQI) (emit-seqi tree))
        (else (for-children child tree (emit child 1))
              (put-operator tree))))

; The extended instructions have only the opposites of `ne`, `le` and `ge`.
(def emit-test (test sense label) ()
  (if (and (on? BRANCH) (negative-comparison? test))
    (do (setv test TREE-ARGUMENT (opposite (tree-argument test)))
        (set sense (not sense))))
  (emit test 1)
  (put-code-for test (if sense S-JT S-JF) label))

(def negative-comparison? (tree) ()
  (or (applies? tree OP-NE) (or (applies? tree OP-LE) (applies? tree OP-GE))))

(def emit-seqi (tree) ()
  (put-code-for tree S-SEQI (make-halves (local-of (tree-first tree)) (local-of (second-child tree)))))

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
