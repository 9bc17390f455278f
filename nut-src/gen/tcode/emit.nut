; Emit: takes a function's tree, and adds its T-code to the list. A tree's destination is the address
; that its value goes to, or RETURNED. Only its last instruction writes there, so it may be an operand too.

(enum 257 RETURNED)
(enum 249 MOST-TAKEN)  ; a tree takes up to four temporaries before it emits a child

(let pop-function)  ; made if some function runs out of temporaries

(def emit-function (function) ()
  (start-function function)
  (if (> (vec function FUNCTION-VARIABLES) MOST-TAKEN)
    (give-up "there is no room for temporaries in the frame of " (vec function FUNCTION-NAME)))
  (put-three TC-FUN (vec function FUNCTION-ARITY) 0 function)
  (lower function)
  (start-temporaries)
  (emit (vec function FUNCTION-BODY) (and (vec function FUNCTION-VALUED) RETURNED))
  (set origin (vec function FUNCTION-CELL))
  (if (not (flows? last-code RETURNS)) (deliver ZERO RETURNED))
  (finish-function))

(def emit (tree to) (op mark)
  (set op (tree-op tree))
  (cond ((leaf? tree) (come-from tree) (if to (deliver (address-of tree) to)))
        ((= op T-PUT)
         (emit (tree-first tree) (position-of (tree-argument tree)))
         (deliver (position-of (tree-argument tree)) to))
        ((> last-taken MOST-TAKEN) (emit-afresh tree to))
        ((= op T-IF) (emit-if tree to))
        ((= op T-DO) (emit-do tree to))
        ((= op T-WHILE) (if to (emit-valued-while tree to) (emit-while tree)))
        ((= op T-CASE) (emit-case tree to))
        (else (releasing mark (deliver (emit-operation tree (tree-first tree) to) to)))))

; The value is at `from`.
(def deliver (from to) ()
  (cond ((= to RETURNED) (put-three TC-RET from 0 this-function))
        ((and to (!= to from)) (put-move to from))))

(def address-of (leaf) (argument)
  (set argument (tree-argument leaf))
  (cond ((is? leaf T-GET) (position-of argument))
        ((is? leaf T-LD) (data-word argument))
        ((and (is? leaf T-LIT) (and (>= argument LOWEST-SMALL) (<= argument HIGHEST-SMALL)))
         (+ ZERO argument))
        (else (constant-address leaf))))

; Evaluate `tree`, and give an address that will hold its value after `later` and its later siblings.
(def operand (tree later) ()
  (cond ((can-be-late? tree later) (address-of tree))
        ((and (is? tree T-PUT) (can-be-late? (make-leaf T-GET (tree-argument tree)) later))
         (emit tree 0)
         (position-of (tree-argument tree)))
        ((all-leaves? later) (emit tree RESULT) RESULT)
        (else (emit tree (+ last-taken 1)) (take-temporary))))

(def all-leaves? (tree) ()
  (while (and tree (leaf? tree)) (set tree (tree-next tree)))
  (not tree))

; The same for a child that may be missing, among its siblings.
(def child-operand (child) () (if child (operand child (tree-next child)) ZERO))

; Gives the address at which it leaves the value.
(def emit-operation (tree first to) (op argument a b)
  (set op (tree-op tree))
  (set argument (tree-argument tree))
  (cond ((= op T-FOR) (if (not (leaf? first)) (hold first)) (emit-turns tree))
        ((and (= op T-ST) (not to)) (emit first (data-word argument)))
        (else (set a (child-operand first))
              (set b (child-operand (and first (tree-next first))))
              (if (or (not to) (= to RETURNED)) (set to RESULT))
              (come-from tree)
              (cond ((= op T-BINARY) (put-three (opcode-of argument) a b to) to)
                    ((= op T-LOAD) (put-three TC-LDX a b to) to)
                    ((= op T-NOT) (put-three TC-NOT a 0 to) to)
                    ((= op T-STORE) (emit-store tree a b))
                    ((= op T-ST) (put-move (data-word argument) a) a)
                    ((= op T-CALL) (emit-call tree TC-CALL a b argument))
                    ((= op T-AGAIN) (emit-call tree TC-CALLT a b this-function))
                    ((= op T-NEW) (put-three TC-SYS ZERO a WIDE-NEW) RESULT)
                    ((< argument WIDE-CALL) (put-three TC-SYS ZERO a argument) RESULT)
                    (else (put-three TC-SYS (address-of (make-leaf T-LIT argument)) a WIDE-CALL)
                          RESULT)))))

(def emit-store (tree base index) (value)
  (set value (operand (last-child tree) 0))
  (come-from tree)
  (put-three TC-STX base index value)
  value)

; The first two arguments are at a and c, and the others are pushed.
(def emit-call (tree op a c function) (argument count mark pushed)
  (for-children argument tree
    (if (> (increment count) 2)
      (do (releasing mark (set pushed (operand argument 0)))
          (put-code-for argument TC-PUSH pushed))))
  (come-from tree)
  (put-three op a function c)
  RESULT)

; Only field b can hold any address, so a local had better be the other operand.
(def emit-test (test sense label) (mark op left right)
  (releasing mark
    (cond ((comparison? test)
           (set op (if sense (tree-argument test) (opposite (tree-argument test))))
           (set left (child-operand (tree-first test)))
           (set right (child-operand (second-child test)))
           (come-from test)
           (if (< left 0)
             (put-three (jump-of (mirrored op)) label left right)
             (put-three (jump-of op) label right left)))
          (else (set left (operand test 0))
                (come-from test)
                (put-three (if sense TC-JT TC-JF) label 0 left)))))

(def can-count? (variable) () 1)

(def put-next (tree top) ()
  (put-three TC-EFOR top (address-of (tree-first tree)) (position-of (tree-argument tree))))

(def emit-table (tree low high labels default) ()
  (come-from tree)
  (put-table (address-of (tree-first tree)) low high labels default))

; With no temporaries left, push them all, so that `tree` can use them again. There is no `pop`, but a
; function can return its third argument, which is the last word pushed.
(def emit-afresh (tree to) (mark own)
  (set own (vec this-function FUNCTION-VARIABLES))
  (if (not pop-function) (set pop-function (make-function 0 (make-header 3 3))))
  (set mark last-taken)
  (while (> last-taken own)
    (do (put-code-for tree TC-PUSH last-taken)
        (decrement last-taken)))
  (emit tree (and to SPARE-C))
  (come-from tree)
  (while (< last-taken mark)
    (do (put-three TC-CALL ZERO pop-function ZERO)
        (put-move (increment last-taken) RESULT)))
  (deliver SPARE-C to))

(def emit-pop-function () ()
  (start-function pop-function)
  (put-three TC-FUN (setv pop-function FUNCTION-LOCALS 3) 0 pop-function)
  (deliver 3 RETURNED))
