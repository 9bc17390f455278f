; Emit: takes a function's tree, and adds its Ecode to the list. A tree's destination is an operand.
; Nothing is written there until the tree has read all that it needs, so it may be one of those too.

(let body-start)

(def emit-function (function) (body)
  (start-function function)
  (start-temporaries)
  (lower-system-calls (set body (vec function FUNCTION-BODY)))
  (set body-start (place (make-label)))
  (emit body (and (vec function FUNCTION-VALUED) (make-operand IN-FRAME 1 0)))
  (set origin (vec function FUNCTION-CELL))
  (put-code E-RETURN 0)
  (if (on? THREAD) (thread-jumps (vec function FUNCTION-ENTRY))))

(def emit (tree to) (op mark)
  (set op (tree-op tree))
  (releasing mark
    (cond ((leaf? tree) (if to (deliver tree (leaf-operand tree) to)))
          ((= op T-IF) (emit-if tree to))
          ((= op T-DO) (emit-do tree to))
          ((= op T-WHILE) (if to (emit-valued-while tree to) (emit-while tree)))
          ((= op T-PUT) (emit-assignment tree (in-frame (tree-argument tree)) to))
          ((= op T-ST) (come-from tree) (emit-assignment tree (data-operand GLOBAL (tree-argument tree)) to))
          ((= op T-STORE) (emit-store tree (element tree (last-child tree)) to))
          ((= op T-CALL) (deliver tree (emit-call tree) to))
          ((= op T-AGAIN) (assign-formals tree) (put-jump tree body-start))
          ((= op T-SYS) (emit-system-call tree (tree-argument tree) to))
          ((= op T-NEW) (emit-system-call tree NEW-CALL to))
          ; What is left may fault, and so is worked out even if it is not used.
          ((not to) (computed tree))
          ((= op T-LOAD) (deliver tree (element tree 0) to))
          ((boolean? tree) (emit-truth tree to))
          (else (emit-binary tree (tree-argument tree) (tree-first tree) to)))))

; The value of `tree` is in the operand `from`.
(def deliver (tree from to) ()
  (come-from tree)
  (if (and to (not (same-place? from to))) (put-two E-ASSIGN from to)))

(def leaf-operand (leaf) (argument)
  (come-from leaf)
  (set argument (tree-argument leaf))
  (cond ((is? leaf T-GET) (in-frame argument))
        ((is? leaf T-LIT) (constant argument))
        (else (data-operand (if (is? leaf T-LD) GLOBAL CONSTANT) argument))))

; Evaluate `tree`, and give an operand that will have its value after `later` and its later siblings.
(def operand (tree later) ()
  (cond ((can-be-late? tree later) (leaf-operand tree))
        ((and (is? tree T-LOAD) (only-read? later)) (element tree later))
        ((is? tree T-CALL) (emit-call tree))
        ((and (is? tree T-PUT) (can-be-late? (make-leaf T-GET (tree-argument tree)) later))
         (emit tree 0)
         (in-frame (tree-argument tree)))
        (else (computed tree))))

; The same, but using the operand cannot fault.
(def safe-operand (tree later) ()
  (if (is? tree T-LOAD) (computed tree) (operand tree later)))

(def computed (tree) ()
  (emit tree (in-frame (+ last-taken 1)))
  (in-frame (take-temporary)))

; Will `tree` and its later siblings become operands with nothing done first that could be noticed?
(def only-read? (tree) ()
  (while (and tree
              (or (leaf? tree)
                  (and (is? tree T-LOAD) (all-leaves? (tree-first tree)))))
    (set tree (tree-next tree)))
  (not tree))

(def all-leaves? (tree) ()
  (while (and tree (leaf? tree)) (set tree (tree-next tree)))
  (not tree))

; The word that a T-LOAD or a T-STORE names, as an operand that lasts beyond `later`.
(def element (tree later) (base index mark a b)
  (set base (tree-first tree))
  (set index (tree-next base))
  (cond ((and (and (is? base T-GET) (literal? index 0)) (can-be-late? base later))
         (through (tree-argument base) (vec tree TREE-ORIGIN)))
        (else (releasing mark (do (set a (operand base index)) (set b (operand index 0))))
              (come-from tree)
              (put-three E-ADD3 a b (in-frame (take-temporary)))
              (through last-taken origin))))

(def emit-assignment (tree variable to) ()
  (emit (tree-first tree) variable)
  (deliver tree variable to))

(def emit-store (tree word to) (value)
  (cond (to (deliver tree (set value (safe-operand (last-child tree) 0)) word)
            (deliver tree value to))
        (else (emit (last-child tree) word))))

; The first word of a division must be its own, to take the blame for a zero.
(def emit-binary (tree operator left to) (right a b work)
  (set right (tree-next left))
  (set a (if (may-divide-by-zero? tree) (safe-operand left right) (operand left right)))
  (set b (operand right 0))
  (come-from tree)
  (cond ((and (same-place? a to) (not (operand-blame b))) (put-two (two-operand-op operator) b to))
        ((three-operand-op operator) (put-three (three-operand-op operator) a b to))
        (else (set work (if (and (kind? b CONSTANT) (kind? to IN-FRAME)) to (in-frame (take-temporary))))
              (put-two E-ASSIGN a work)
              (put-two (two-operand-op operator) b work)
              (deliver tree work to))))

(def emit-test (test sense label) (mark left op a b)
  (set left (tree-first test))
  (cond ((is? test T-NOT) (emit-jump left (not sense) label))
        (else (releasing mark
                (cond ((comparison? test)
                       (set op (tree-argument test))
                       (set a (operand left (tree-next left)))
                       (set b (operand (tree-next left) 0)))
                      (else (set op OP-NE)
                            (set a (operand test 0))
                            (set b (small 0)))))
              (come-from test)
              (put-two E-COMPARE a b)
              (put-code (branch-op (if sense op (opposite op))) label))))

; A comparison that is used as a value jumps to make 1 or 0.
(def emit-truth (tree to) (false end)
  (emit-test tree 0 (set false (make-label)))
  (deliver tree (small 1) to)
  (put-jump tree (set end (make-label)))
  (place false)
  (deliver tree (small 0) to)
  (place end))

; The callee's frame starts at the first free word. Gives the word that the result is left in.
(def emit-call (tree) (frame argument)
  (set frame (take-temporary))
  (for-children argument tree (computed argument))
  (come-from tree)
  (put-word E-ADJUST (small frame))
  (put-code E-CALL (tree-argument tree))
  (put-word E-ADJUST (small (- 0 frame)))
  (set last-taken frame)
  (in-frame (take-temporary)))

(def emit-system-call (tree number to) (word)
  (set word (cond ((tree-first tree) (computed (tree-first tree)))
                  ((and to (kind? to IN-FRAME)) to)
                  (else (in-frame (take-temporary)))))
  (come-from tree)
  (put-two E-SYS (constant number) word)
  (deliver tree word to))
