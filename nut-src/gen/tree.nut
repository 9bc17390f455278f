; The trees that the generator works on, and the ways to walk and change them.

;                      argument   children
(enum 0
  T-LIT              ; any word
  T-STR              ; offset
  T-GET              ; variable
  T-LD               ; offset
  T-PUT              ; variable   value
  T-ST               ; offset     value
  T-LOAD             ;            base index
  T-STORE            ;            base index value
  T-BINARY           ; operator   left right
  T-NOT              ;            operand
  T-IF               ;            test then [else]
  T-WHILE            ;            test body
  T-DO               ;            any
  T-NEW              ;            size
  T-SYS              ; number     arguments
  T-CALL             ; function   arguments
  T-SPAWN            ; function   arguments, then a T-START whose address is the last argument
  T-START            ; function   arguments; the call with which a process starts
  T-AGAIN            ;            arguments; a call of this function, made by jumping
  T-SEQI             ;            two T-GETs
  T-FOR              ; variable   limit test body; see passes/loops.nut
  T-CASE             ;            key default, then T-ARMs; see passes/cases.nut
  T-ARM)             ; value      body

; The operators. Their numbers are those of S-code, whose back end therefore needs no table.
(enum 1 OP-ADD OP-SUB OP-MUL OP-DIV OP-BAND OP-BOR OP-BXOR)
(enum 9 OP-EQ OP-NE OP-LT OP-LE OP-GE OP-GT OP-SHL OP-SHR OP-MOD)

; Sets of small numbers, as words with a bit for each.
(defm among? (number members) () (& (>> members number) 1))
(defm either (a b) () (| (<< 1 a) (<< 1 b)))

; The origin is the N-code cell that a tree came from.
(enum 0 TREE-OP TREE-ARGUMENT TREE-FIRST TREE-NEXT TREE-ORIGIN TREE-SIZE)

(defm tree-op (tree) () (vec tree TREE-OP))
(defm tree-argument (tree) () (vec tree TREE-ARGUMENT))
(defm tree-first (tree) () (vec tree TREE-FIRST))
(defm tree-next (tree) () (vec tree TREE-NEXT))
(defm is? (tree op) () (= (vec tree TREE-OP) op))

(defm for-children (child tree action) ()
  (set child (tree-first tree))
  (while child
    (do action
        (set child (tree-next child)))))

; The function being worked on, and the origin that new trees and instructions get.
(let this-function origin tree-count)

(def make-tree (op argument first) (tree)
  (increment tree-count)
  (set tree (new TREE-SIZE))
  (setv tree TREE-OP op)
  (setv tree TREE-ARGUMENT argument)
  (setv tree TREE-FIRST first)
  (setv tree TREE-ORIGIN origin)
  tree)

(def make-leaf (op argument) () (make-tree op argument 0))

; Put `rest` after `tree`, and give `tree`.
(def chain (tree rest) ()
  (setv tree TREE-NEXT rest)
  tree)

; Change a tree in place, so that its parent and siblings need not know.
(def reshape (tree op argument first) ()
  (setv tree TREE-OP op)
  (setv tree TREE-ARGUMENT argument)
  (setv tree TREE-FIRST first))

(def become (tree other) ()
  (setv tree TREE-ORIGIN (vec other TREE-ORIGIN))
  (reshape tree (tree-op other) (tree-argument other) (tree-first other)))

(def become-do (tree first) () (reshape tree T-DO 0 first))
(def erase (tree) () (become-do tree 0))

; A new tree with the same children, and no siblings.
(def detached (tree) ()
  (set origin (vec tree TREE-ORIGIN))
  (make-tree (tree-op tree) (tree-argument tree) (tree-first tree)))

(def second-child (tree) (first)
  (set first (tree-first tree))
  (tree-next first))

(def last-child (tree) (child last)
  (for-children child tree (set last child))
  last)

(def literal? (tree value) () (and (is? tree T-LIT) (= (tree-argument tree) value)))
(def empty? (tree) () (and (is? tree T-DO) (not (tree-first tree))))
(def constant-leaf? (tree) () (or (is? tree T-LIT) (is? tree T-STR)))
(def leaf? (tree) () (among? (tree-op tree) (| (either T-LIT T-STR) (either T-GET T-LD))))
(def names-function? (tree) () (or (is? tree T-CALL) (or (is? tree T-SPAWN) (is? tree T-START))))
(def reads? (tree variable) () (and (is? tree T-GET) (= (tree-argument tree) variable)))
(def applies? (tree op) () (and (is? tree T-BINARY) (= (tree-argument tree) op)))

(def make-operation (op left right) () (make-tree T-BINARY op (chain left (chain right 0))))

; Is the value of `child` used, given whether that of its parent is?
(def child-used? (tree child used) ()
  (cond ((is? tree T-DO) (and used (not (tree-next child))))
        ((or (is? tree T-IF) (is? tree T-WHILE)) (or used (= child (tree-first tree))))
        (else 1)))

(enum 254 MOST-VARIABLES)

(let variable-ceiling)  ; passes add none above it, since the back end needs the rest of the frame

(def add-variable () ()
  (if (= (vec this-function FUNCTION-VARIABLES) MOST-VARIABLES)
    (give-up "there is no room for a temporary in the frame of " (vec this-function FUNCTION-NAME)))
  (setv this-function FUNCTION-VARIABLES (+ (vec this-function FUNCTION-VARIABLES) 1)))

; The highest of a function's variables that are locals in the N-code. Its formals come next.
(def last-local (function) () (- (vec function FUNCTION-FRAME) (vec function FUNCTION-ARITY)))

(def formal? (variable) ()
  (and (> variable (last-local this-function)) (<= variable (vec this-function FUNCTION-FRAME))))

; Does a signed field of so many bits hold `value`?
(def fits? (value bits) () (= (>> value (- bits 1)) (>> value 31)))
