; Emit: takes a function's tree, and adds its SLIM to the list. Every value ends in ACC, so none needs
; dropping, and one that must wait does so on the stack.

(enum 2 LINKS)  ; the cells of a frame before its formals

(def cell-of (variable) () (+ (position-of variable) (- LINKS 1)))

(def emit-function (function) (entry)
  (start-function function)
  (set entry (put-with SL-SSETI "P" 0))
  (find-cases (vec function FUNCTION-BODY))
  (lower-system-calls (vec function FUNCTION-BODY))
  (start-temporaries)
  (set restart (place (make-label)))
  (emit (vec function FUNCTION-BODY) (vec function FUNCTION-VALUED))
  (setv entry CODE-ARGUMENT (+ (vec function FUNCTION-LOCALS) LINKS))
  (set origin (vec function FUNCTION-CELL))
  (put-plain SL-RTRN)
  (finish-function))

(def emit (tree used) (op)
  (set op (tree-op tree))
  (cond ((leaf? tree) (if used (emit-leaf tree)))
        ((= op T-IF) (emit-if tree used))
        ((= op T-DO) (emit-do tree used))
        ((= op T-WHILE) (if used (emit-valued-while tree used) (emit-while tree)))
        ((= op T-CASE) (emit-case tree used))
        ((= op T-AGAIN) (assign-formals tree) (put-jump tree restart))
        (else (emit-operation tree (tree-argument tree) (tree-first tree)))))

(def prefix-of (leaf) ()
  (cond ((is? leaf T-GET) "IP")
        ((is? leaf T-LD) "IG")
        ((is? leaf T-STR) "G")
        (else "")))

(def number-of (leaf) () (if (is? leaf T-GET) (cell-of (tree-argument leaf)) (tree-argument leaf)))

(def emit-leaf (tree) ()
  (come-from tree)
  (cond ((or (= (code-op last-code) SL-PUSH) (not (or (literal? tree 0) (literal? tree 1))))
         (if (not (and (on? DEAD) (just-stored? tree))) (put-load (prefix-of tree) (number-of tree))))
        (else (put-plain (if (literal? tree 0) SL-FALSE SL-TRUE)))))

(def just-stored? (leaf) ()
  (and (and (= (code-op last-code) SL-STORE) (is? leaf T-GET))
       (and (string= (code-second last-code) "P") (= (code-argument last-code) (number-of leaf)))))

(def emit-operation (tree argument first) (op)
  (set op (tree-op tree))
  (cond ((= op T-BINARY) (emit-binary tree argument first (tree-next first)))
        ((= op T-PUT) (emit-applied tree first SL-STORE "P" (cell-of argument)))
        ((= op T-LOAD) (emit-address tree first) (put-code-for tree SL-DEREF 0))
        ((= op T-STORE)
         (emit-address tree first)
         (put-plain SL-PUSH)
         (emit-applied tree (last-child tree) SL-STORE "*" 0))
        ((= op T-CALL) (emit-call tree argument))
        ((= op T-ST) (emit-applied tree first SL-STORE "G" argument))
        ((= op T-SYS) (emit-applied tree first SL-SYS "" argument))
        (else (emit-plain tree first (if (= op T-NOT) SL-NOT SL-NEW)))))

; Any `operand` goes to ACC, and then comes the instruction.
(def emit-applied (tree operand op prefix number) ()
  (if operand (emit operand 1))
  (come-from tree)
  (put-with op prefix number))

(def emit-plain (tree operand op) () (emit-applied tree operand op 0 0))

(def emit-address (tree base) ()
  (if (literal? (tree-next base) 0) (emit base 1) (emit-binary tree OP-ADD base (tree-next base))))

(def emit-binary (tree op left right) (mark spare)
  (cond ((leaf? right) (emit-applied tree left op (prefix-of right) (number-of right)))
        ((and (= op OP-SUB) (literal? left 0)) (emit-plain tree right SL-NEG))
        (else (emit-plain tree left SL-PUSH)
              (cond ((mirrored op) (emit-applied tree right (mirrored op) "*" 0))
                    (else (releasing mark (set spare (cell-of (take-temporary))))
                          (emit-applied tree right SL-STORE "P" spare)
                          (put-plain SL-POP)
                          (put-with op "IP" spare))))))

(def emit-call (tree function) (argument)
  (emit-applied tree 0 SL-SRELI "" LINKS)
  (for-children argument tree (emit-plain tree argument SL-PUSH))
  (put-call function))

(def put-call (function) ()
  (put-load "L" function)
  (put-with SL-CALL "" (vec function FUNCTION-ARITY)))

(def emit-test (test sense label) ()
  (emit-applied test test (if sense SL-JT SL-JF) 0 label))

; The SWITCHON's second field counts its cases.
(def emit-table (tree low high labels default) (switch)
  (set switch (emit-applied tree (tree-first tree) SL-SWITCHON 0 default))
  (while (<= low high)
    (do (if (!= (vec labels 0) default)
          (do (put-with C-CASE low (vec labels 0))
              (setv switch CODE-SECOND (+ (code-second switch) 1))))
        (increment labels)
        (increment low))))
