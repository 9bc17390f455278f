; Parse: takes tokens, and leaves a tree for each function. A tree is N-code already: a node has an
; opcode, an argument, and a list of operands. A local is known by its slot, and a call by its symbol.

(enum 0 NODE-OP NODE-ARGUMENT NODE-OPERANDS NODE-SIZE)

; Nodes that N-code lacks: a macro's formal; an element and an assignment, until any formals in them
; are replaced; and a block that ends in `break`, around its other members.
(enum 100 FORMAL ELEMENT ASSIGNMENT BREAKING)

(enum 0 IS-NOTHING IS-GLOBAL IS-CONSTANT IS-FUNCTION IS-MACRO)

(let exported   ; the functions and globals
     functions  ; each function's symbol, then its tree
     in-macro)

(def make-node (op argument operands) (node)
  (set node (new NODE-SIZE))
  (setv node NODE-OP op)
  (setv node NODE-ARGUMENT argument)
  (setv node NODE-OPERANDS operands)
  node)

(defm node-op (node) () (vec node NODE-OP))
(defm node-argument (node) () (vec node NODE-ARGUMENT))
(defm node-operands (node) () (vec node NODE-OPERANDS))

(def pair (a b) () (list-prepend a (list-prepend b 0)))
(def literal (number) () (make-node N-LIT number 0))
(def make-if (test then otherwise) () (make-node N-IF 0 (list-prepend test (pair then otherwise))))
(def negation (node) () (make-if node (literal 0) (literal 1)))

(def accept (wanted) () (and (= token wanted) (do (lex) 1)))
(def refuse () () (fail "does not know this form"))
(def expect (wanted) () (if (not (accept wanted)) (refuse)))

(def take-value (kind) (taken)
  (set taken value)
  (expect kind)
  taken)

(def define (symbol kind meaning) ()
  (cond ((vec symbol SYMBOL-KIND)
         (if (or (!= kind IS-FUNCTION) (!= kind (vec symbol SYMBOL-KIND)))
           (fail "allows a name only one meaning")))
        ((or (= kind IS-GLOBAL) (= kind IS-FUNCTION)) (buffer-add exported symbol)))
  (setv symbol SYMBOL-KIND kind)
  (setv symbol SYMBOL-VALUE meaning))

; constant = "-"? NUMBER | CONSTANT
(def parse-constant () (symbol)
  (cond ((accept '-') (- 0 (take-value A-NUMBER)))
        ((= token A-NUMBER) (take-value A-NUMBER))
        (else (set symbol (take-value A-NAME))
              (if (= (vec symbol SYMBOL-KIND) IS-CONSTANT) (vec symbol SYMBOL-VALUE) (refuse)))))

(def substitute-all (nodes arguments) ()
  (and nodes
       (list-prepend (substitute (list-first nodes) arguments)
                     (substitute-all (list-rest nodes) arguments))))

(def substitute (node arguments) (slot)
  (cond ((= (node-op node) FORMAL)
         (while (< (increment slot) (node-argument node)) (set arguments (list-rest arguments)))
         (list-first arguments))
        ((node-operands node)
         (make-node (node-op node) (node-argument node) (substitute-all (node-operands node) arguments)))
        (else node)))

(def parse-arguments (count) ()
  (and count (list-prepend (parse-expression) (parse-arguments (- count 1)))))

; place = VARIABLE ("[" expression "]")?
(def parse-place (variable) ()
  (if (accept '[')
    (do (set variable (make-node ELEMENT 0 (pair variable (parse-expression))))
        (expect ']')))
  variable)

; What follows the name `symbol`. An unknown name becomes a global.
(def parse-named (symbol) (kind arguments)
  (set kind (vec symbol SYMBOL-KIND))
  (cond ((vec symbol SYMBOL-SLOT)
         (parse-place (make-node (if in-macro FORMAL N-GET) (vec symbol SYMBOL-SLOT) 0)))
        ((= kind IS-CONSTANT) (literal (vec symbol SYMBOL-VALUE)))
        ((= kind IS-GLOBAL) (parse-place (make-node N-LD (vec symbol SYMBOL-VALUE) 0)))
        ((= kind IS-NOTHING)
         (define symbol IS-GLOBAL (buffer-length data))
         (buffer-add data 0)
         (parse-named symbol))
        (else (set arguments (parse-arguments (vec symbol SYMBOL-ARITY)))
              (if (= kind IS-MACRO)
                (substitute (vec symbol SYMBOL-VALUE) arguments)
                (make-node N-CALL symbol arguments)))))

; "{" constant expression? "}". The library gives the machine's own numbers, as negatives. Of Som's
; own, only 17 is known here.
(def parse-system-call () (number node)
  (expect '{')
  (set number (parse-constant))
  (set number (cond ((= number 17) 14) ((< number 0) (- 0 number)) (else (refuse))))
  (set node (make-node N-SYS number (parse-arguments (!= token '}'))))
  (expect '}')
  node)

(def parse-term () (node)
  (cond ((= token A-NAME) (parse-named (take-value A-NAME)))
        ((= token A-STRING) (make-node N-STR (take-value A-STRING) 0))
        ((accept '(') (set node (parse-expression)) (expect ')') node)
        ((accept '!') (negation (parse-expression)))
        ((accept K-ARRAY) (make-node N-NEW 0 (parse-arguments 1)))
        ((accept K-SYSCALL) (parse-system-call))
        (else (literal (parse-constant)))))

; expression = term (OPERATOR term)*
(def parse-expression () (node op)
  (set node (parse-term))
  (while (set op (opcode-of token))
    (do (lex)
        (set node (make-node (if (< op 0) (- 0 op) op) 0 (pair node (parse-term))))
        (if (< op 0) (set node (negation node)))))
  node)

; Puts `rest` in each branch of `node` that does not break. A generated parser has only one.
(def follow (node rest) (operands)
  (set operands (node-operands node))
  (cond ((= (node-op node) BREAKING) node)
        ((not (breaks? node)) (make-node N-DO 0 (pair node rest)))
        (else (make-if (list-first operands)
                       (follow (list-first (list-rest operands)) rest)
                       (follow (list-first (list-rest (list-rest operands))) rest)))))

; `break` is known only at the end of a block, in the branches of a function's own members.
(def breaks? (node) (branches)
  (set branches (list-rest (node-operands node)))
  (or (= (node-op node) BREAKING)
      (and (= (node-op node) N-IF)
           (or (breaks? (list-first branches)) (breaks? (list-first (list-rest branches)))))))

; members = body* "break"? "}". `is-outermost` says whether they are those of a function.
(def parse-members (is-outermost) (members member)
  (while (and (!= token '}') (and (!= token K-BREAK) (not (and member (breaks? member)))))
    (set members (list-prepend (set member (parse-body 0)) members)))
  (cond ((accept K-BREAK) (expect '}') (make-node BREAKING 0 (list-reverse members)))
        ((and members (and (not (list-rest members)) (accept '}'))) member)
        ((not (and member (breaks? member))) (lex) (make-node N-DO 0 (list-reverse members)))
        ((not is-outermost) (refuse))
        (else (set member (follow member (parse-members 1)))
              (make-node N-DO 0 (list-reverse (list-prepend member (list-rest members)))))))

; arms = (constant ":" body)* ("else:" body)? "}". The key is evaluated for each label.
(def parse-arms (key) (test node)
  (cond ((accept '}') (literal 0))
        ((accept K-DEFAULT) (set node (parse-body 0)) (expect '}') node)
        (else (set test (make-node N-EQ 0 (pair key (literal (parse-constant)))))
              (expect ':')
              (make-if test (parse-body 0) (parse-arms key)))))

; "{" (number | NAME)* "}"
(def parse-enumeration () (number)
  (expect '{')
  (while (not (accept '}'))
    (if (= token A-NAME)
      (define (take-value A-NAME) IS-CONSTANT (- (increment number) 1))
      (set number (parse-constant)))))

(def parse-body (is-outermost) (node)
  (cond ((accept '{') (parse-members is-outermost))
        ((accept K-IF)
         (make-if (parse-expression) (parse-body 0) (if (accept K-ELSE) (parse-body 0) (literal 0))))
        ((accept K-WHILE)
         (set node (parse-expression))
         (set node (pair node (parse-body 0)))
         (if (breaks? (list-first (list-rest node))) (refuse))
         (make-node N-WHILE 0 node))
        ((accept K-CASE) (set node (parse-expression)) (expect '{') (parse-arms node))
        (else (set node (parse-expression))
              (if (accept '=') (make-node ASSIGNMENT 0 (pair node (parse-expression))) node))))

(def parse-names (names) (symbol)
  (while (= token A-NAME)
    (do (set symbol (take-value A-NAME))
        (set names (list-prepend symbol names))
        (setv symbol SYMBOL-SLOT (list-length names))))
  names)

; NAME NAME* ("|" NAME*)? "=" body. A function's body `{}` only declares it.
(def parse-definition () (symbol names body)
  (set symbol (take-value A-NAME))
  (setv symbol SYMBOL-ARITY (list-length (set names (parse-names 0))))
  (if (accept '|') (set names (parse-names names)))
  (setv symbol SYMBOL-FRAME (list-length names))
  (if (not in-macro) (define symbol IS-FUNCTION 0))
  (expect '=')
  (set body (parse-body (not in-macro)))
  (cond (in-macro (define symbol IS-MACRO body))
        ((or (!= (node-op body) N-DO) (node-operands body))
         (buffer-add functions symbol)
         (buffer-add functions body)))
  (while names
    (do (set symbol (list-first names))
        (setv symbol SYMBOL-SLOT 0)
        (set names (list-rest names)))))

; program = ("to" definition | ":" definition | "enum" enumeration)*
(def parse-program () ()
  (set exported (make-buffer))
  (set functions (make-buffer))
  (lex)
  (while (!= token AN-END)
    (cond ((accept K-ENUM) (parse-enumeration))
          (else (set in-macro (accept ':'))
                (if (not in-macro) (expect K-TO))
                (parse-definition)))))
