; Emit: takes a function's tree, and adds its U-code to the list. Every value ends in AC, so none needs
; dropping. There is no `pop`, so a value that must wait does so in a temporary.

; The second half of a pair, and so a frame's size, is below 256. A function that needs more keeps 0 in
; the last local, and pushes the others on entry, after its two links.
(enum 255 ZERO-LOCAL)

(def slot (variable) () (if (< variable ZERO-LOCAL) (position-of variable) (+ variable 3)))
(def local-of (tree) () (slot (tree-argument tree)))
(def near? (tree) () (and (is? tree T-GET) (< (tree-argument tree) ZERO-LOCAL)))

(def emit-function (function) (header rest last)
  (start-function function)
  (set header (put-code U-FUN (vec function FUNCTION-ARITY)))
  (lower function)
  (start-temporaries)
  (emit (vec function FUNCTION-BODY) (vec function FUNCTION-VALUED))
  (set origin (vec function FUNCTION-CELL))
  (if (>= (vec function FUNCTION-LOCALS) ZERO-LOCAL)
    (inserting-after header rest last (extend-frame function)))
  (put-code U-RET (setv header CODE-SECOND (vec function FUNCTION-LOCALS)))
  (finish-function)
  (if (on? DEAD) (reuse-accumulator header)))

(def extend-frame (function) (count)
  (set count (vec function FUNCTION-LOCALS))
  (while (>= count ZERO-LOCAL)
    (do (put-code U-PUSH 0)
        (decrement count)))
  (put-code U-LIT 0)
  (put-code U-PUT (setv function FUNCTION-LOCALS ZERO-LOCAL)))

(def emit (tree used) (op mark)
  (set op (tree-op tree))
  (cond ((leaf? tree) (if used (emit-leaf tree (tree-argument tree))))
        ((= op T-IF) (emit-if tree used))
        ((= op T-DO) (emit-do tree used))
        ((= op T-WHILE) (if used (emit-valued-while tree used) (emit-while tree)))
        ((= op T-CASE) (emit-case tree used))
        (else (releasing mark (emit-operation tree (tree-argument tree) (tree-first tree))))))

(def emit-leaf (tree argument) ()
  (come-from tree)
  (cond ((is? tree T-GET) (put-code U-GET (slot argument)))
        ((is? tree T-LIT) (put-code U-LIT argument))
        (else (put-code (if (is? tree T-LD) U-LD C-STRING) (data-word argument)))))

(def emit-operation (tree argument first) (op step)
  (set op (tree-op tree))
  (cond ((= op T-BINARY) (emit-binary tree argument first (tree-next first)))
        ((set step (unit-step tree)) (put-code-for tree (if (= step 1) U-INC U-DEC) (slot argument)))
        ((= op T-PUT) (emit-applied tree first U-PUT (slot argument)))
        ((= op T-LOAD) (emit-load tree first (tree-next first)))
        ((= op T-STORE) (emit-store tree first (tree-next first)))
        ((= op T-CALL) (emit-call tree first U-CALL argument))
        ((= op T-AGAIN) (emit-call tree first U-CALLT this-function))
        ((= op T-ST) (emit-applied tree first U-ST (data-word argument)))
        ((= op T-NOT) (emit-applied tree first U-NOT 0))
        ((= op T-FOR) (in-local first) (emit-turns tree))
        (else (emit-call tree first U-SYS (if (= op T-NEW) NEW-CALL argument)))))

; `operand` goes to AC, and then comes the instruction.
(def emit-applied (tree operand op argument) ()
  (emit operand 1)
  (put-code-for tree op argument))

(def in-local (tree) () (if (is? tree T-GET) tree (hold tree)))

; The last argument stays in AC.
(def emit-call (tree argument op target) ()
  (while argument
    (do (cond ((not (tree-next argument)) (emit argument 1))
              ((is? argument T-GET) (put-code-for argument U-PUSH (local-of argument)))
              (else (emit-applied argument argument U-PUSH 0)))
        (set argument (tree-next argument))))
  (put-code-for tree op target))

(def emit-binary (tree op left right) ()
  (cond ((and (is? right T-LIT) (with-constant op))
         (emit-applied tree left (with-constant op) (tree-argument right)))
        ((is? right T-GET) (emit-applied tree left (with-local op) (local-of right)))
        ((and (mirrored op) (or (is? left T-GET) (not (leaf? left))))
         (emit-binary tree (mirrored op) right (settled left)))
        (else (if (not (constant-leaf? right)) (settled left))
              (emit-binary tree op left (hold right)))))

; The address of a word that holds the value of a leaf other than a local. Address 0 holds 0.
(def word-of (leaf) ()
  (cond ((is? leaf T-LD) (data-word (tree-argument leaf)))
        ((literal? leaf 0) 0)
        (else (constant-address leaf))))

; Base and index are only added, so either can take the place of the other.
(def emit-load (tree base index) ()
  (cond ((and (leaf? base) (near? index)) (put-element tree base index U-LDX U-LDY))
        ((and (near? base) (leaf? index)) (put-element tree index base U-LDX U-LDY))
        ((leaf? index) (emit-load-onto tree index base))
        (else (emit-load-onto tree (settled base) index))))

(def emit-load-onto (tree leaf other) ()
  (if (is? leaf T-GET)
    (emit-applied tree other U-LDXA (local-of leaf))
    (emit-applied tree other U-LDYA (word-of leaf))))

; The value is in AC, so the address must be the sum of a leaf and a near local.
(def emit-store (tree base index) (value)
  (set value (tree-next index))
  (settled base)
  (settled index)
  (if (not (or (near? base) (near? index))) (hold index))
  (cond ((near? index) (emit value 1) (put-element tree base index U-STX U-STY))
        ((near? base) (emit value 1) (put-element tree index base U-STX U-STY))
        (else (set base (hold (make-operation OP-ADD base index)))
              (emit value 1)
              (come-from tree)
              (put-pair U-STX (local-of base) ZERO-LOCAL))))

(def put-element (tree leaf local by-local by-word) ()
  (come-from tree)
  (if (is? leaf T-GET)
    (put-pair by-local (local-of leaf) (local-of local))
    (put-pair by-word (word-of leaf) (local-of local))))

(def emit-test (test sense label) (mark op)
  (cond ((comparison? test)
         (set op (if sense (tree-argument test) (opposite (tree-argument test))))
         (releasing mark (emit-comparison test op (tree-first test) (second-child test) label)))
        (else (emit-applied test test (if sense U-JT U-JF) label))))

; Jump if left op right. `jle` saves an instruction, when one side is a local.
(def emit-comparison (test op left right label) ()
  (cond ((and (= op OP-LE) (near? right)) (emit-at-most test left right label))
        ((and (= op OP-GE) (and (near? left) (can-be-late? left right)))
         (emit-at-most test right left label))
        ((and (and (= op OP-GT) (near? left)) (and (is? right T-LIT) (fits? (tree-argument right) 31)))
         (emit-at-most test (make-leaf T-LIT (+ (tree-argument right) 1)) left label))
        ((and (is? right T-LIT) (not (with-constant op)))
         (emit-binary test (opposite op) left right)
         (put-code U-JF label))
        (else (emit-binary test op left right)
              (put-code U-JT label))))

(def emit-at-most (test operand local label) ()
  (emit operand 1)
  (come-from test)
  (put-pair U-JLE label (local-of local)))

(def can-count? (variable) () 1)

(def put-next (tree top) (limit)
  (set limit (tree-first tree))
  (put-code U-INC (local-of tree))
  (cond ((near? limit) (put-pair U-JLE top (local-of limit)))
        (else (put-code U-LE (local-of limit))
              (put-code U-JT top))))

(def emit-table (tree low high labels default) ()
  (emit-applied tree (tree-first tree) U-CASE low)
  (put-code U-LIT high)
  (put-code C-ENTRY default)
  (put-entries C-ENTRY low high labels))
