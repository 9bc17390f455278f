; Declare: takes the top-level forms, gives names their meanings, and leaves each function's cells.

(def compile () (forms)
  (start-symbols)
  (start-scanner)
  (start-expansion)
  (start-output)
  (set forms (read-program))
  (declare-program forms token)
  (write-object))

; program = (def | defm | let | enum)*
(def declare-program (forms end) (main-name)
  (set main-name (gather-arities forms))
  (set this-form forms)
  (while this-form
    (do (increment form-number)
        (declare-form this-form (keyword this-form))
        (set this-form (node-next this-form))))
  (cond ((not main-name) (fail end "there is no function `main`"))
        ((vec main-symbol SYMBOL-ARITY) (fail main-name "`main` takes no arguments"))))

; A call may come before its function, so the arities are gathered first.
; Gives the name in the last definition of `main`.
(def gather-arities (form) (name symbol main-name)
  (while form
    (do (if (and (= (keyword form) IS-DEF)
                 (and (item form 2) (do (set name (item form 1)) (= (node-kind name) A-NAME))))
          (do (set symbol (node-value name))
              (setv symbol SYMBOL-ARITY (count-nodes (items (node-next name))))
              (if (= symbol main-symbol) (set main-name name))))
        (set form (node-next form))))
  main-name)

(def keyword (form) (head symbol)
  (and (= (node-kind form) A-LIST)
       (and (set head (node-value form))
            (and (= (node-kind head) A-NAME)
                 (do (set symbol (node-value head)) (vec symbol SYMBOL-WORD))))))

(def declare-form (form word) ()
  (cond ((= word IS-DEF) (declare-function form))
        ((= word IS-DEFM) (declare-macro form))
        ((= word IS-LET) (declare-globals (item form 1)))
        ((= word IS-ENUM) (declare-constants form (item form 1)))
        (else (fail form "only `def`, `defm`, `let` and `enum` go at the top level"))))

; The symbol of a name that a program may define.
(def free-name (node) (symbol)
  (if (!= (node-kind node) A-NAME) (fail node "expected a name"))
  (set symbol (node-value node))
  (if (vec symbol SYMBOL-RESERVED) (fail-name node "is a reserved word"))
  symbol)

(def define (node as value) (symbol)
  (set symbol (free-name node))
  (if (vec symbol SYMBOL-MEANING) (fail-name node "is already defined"))
  (setv symbol SYMBOL-MEANING as)
  (setv symbol SYMBOL-VALUE value)
  (setv symbol SYMBOL-DEFINED-IN form-number)
  (if (or (= as IS-FUNCTION) (= as IS-GLOBAL)) (buffer-add exported symbol)))

; let = "(" "let" name* ")"
(def declare-globals (name) ()
  (while name
    (do (define name IS-GLOBAL (add-data 0))
        (set name (node-next name)))))

; enum = "(" "enum" constant name* ")"
(def declare-constants (form node) (value)
  (if (not (and node (constant? node 0))) (fail form "`enum` needs a number to start from"))
  (set value (constant-value node))
  (while (set node (node-next node))
    (do (define node IS-CONSTANT value)
        (if this-place (buffer-add constants (node-value node)))
        (increment value))))

; With exactly one item after the formals, that item is the body.
(def body-of (form) ()
  (cond ((item form 4) (item form 4))
        ((item form 3) (item form 3))
        (else (fail form "a definition needs a name, formals and a body"))))

(def formals-of (form) () (items (item form 2)))
(def locals-of (form) () (and (item form 4) (items (item form 3))))

; def = "(" "def" name names (expression | names expression+) ")"
(def declare-function (form) (body symbol formals locals header code)
  (set body (body-of form))
  (set symbol (name-function (item form 1)))
  (set formals (formals-of form))
  (set locals (locals-of form))
  (set header (make-header (count-nodes formals) (open-frame formals locals)))
  (if this-place (enter-place form))
  (set code (translate-sequence body 0 form))
  (close-frame formals)
  (close-frame locals)
  (if (atom? code) (set code (make-list (list-prepend code 0))))
  (setv symbol SYMBOL-VALUE (make-list (list-prepend code (list-prepend (make-atom N-FUN header) 0))))
  (if this-place (leave-function last-cell formals locals))
  (setv symbol SYMBOL-HEADER header)
  (setv symbol SYMBOL-DECLARATION (declaration? body)))

(def declaration? (body) ()
  (and (= (node-kind body) A-NUMBER) (and (= (node-value body) 0) (not (node-next body)))))

(def name-function (name) (symbol)
  (set symbol (free-name name))
  (cond ((!= (vec symbol SYMBOL-MEANING) IS-FUNCTION) (define name IS-FUNCTION 0))
        ((not (vec symbol SYMBOL-DECLARATION))
         (begin-message name ": warning: ")
         (error-quoted (vec symbol SYMBOL-TEXT))
         (error-string "is defined again; every call goes to the last\n")))
  symbol)

; defm = "(" "defm" name names (expression | "(" ")" expression+) ")"
(def declare-macro (form) (macro)
  (set macro (new MACRO-SIZE))
  (setv macro MACRO-BODY (body-of form))
  (setv macro MACRO-FORMALS (formals-of form))
  (setv macro MACRO-DEFINED-IN form-number)
  (define (item form 1) IS-MACRO macro)
  (if (locals-of form) (fail (locals-of form) "a macro cannot have locals"))
  (open-frame (vec macro MACRO-FORMALS) 0)
  (close-frame (vec macro MACRO-FORMALS)))

; Number the formals and locals, from their count down to 1. Gives the count.
(def open-frame (formals locals) (frame)
  (set frame (+ (count-nodes formals) (count-nodes locals)))
  (number-names locals frame (number-names formals frame 0)))

(def number-names (name frame done) (symbol)
  (while name
    (do (set symbol (free-name name))
        (if (vec symbol SYMBOL-LOCAL) (fail-name name "is already a formal or local"))
        (setv symbol SYMBOL-LOCAL (- frame done))
        (check-limit name (increment done) MOST-LOCALS "formals and locals")
        (set name (node-next name))))
  done)

(def close-frame (name) (symbol)
  (while name
    (do (set symbol (node-value name))
        (setv symbol SYMBOL-LOCAL 0)
        (set name (node-next name)))))
