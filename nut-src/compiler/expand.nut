; Macro expansion, and what a name means where it is written. No tree is copied: a macro's body is
; translated in a scope that knows the call. The scope of a function's own text is 0.

(enum 0 MACRO-FORMALS MACRO-BODY MACRO-DEFINED-IN MACRO-SIZE)
(enum 0 SCOPE-MACRO SCOPE-ARGUMENTS SCOPE-CALLER SCOPE-SITE SCOPE-SIZE)

(let nesting          ; how deep the translation is
     scopes           ; room for a scope at each level of nesting
     expansion-steps
     resolved-scope)  ; the scope of the node that `resolve` gave

(def start-expansion () ()
  (set scopes (new (* SCOPE-SIZE (+ MOST-NESTING 1)))))

; What a macro's body makes lies at the macro's call.
(defm enter-node (node scope) ()
  (if this-place (enter-place (if scope (vec scope SCOPE-SITE) node))))

(defm leave-node (head) () (if this-place (leave-place head) head))

(def count-expansion-step () ()
  (check-limit this-form (increment expansion-steps) MOST-EXPANSION "steps of macro expansion"))

; The argument that `node` stands for, or 0 if it is not one of the macro's formals.
(def argument-for (node scope) (macro formal argument)
  (set macro (vec scope SCOPE-MACRO))
  (set formal (vec macro MACRO-FORMALS))
  (set argument (vec scope SCOPE-ARGUMENTS))
  (while (and formal (!= (node-value formal) (node-value node)))
    (do (set formal (node-next formal))
        (set argument (node-next argument))))
  argument)

; Follow a macro's formal to the argument that it stands for.
(def resolve (node scope) ()
  (set resolved-scope scope)
  (if (and scope (= (node-kind node) A-NAME)) (resolve-name node scope) node))

(def resolve-name (name scope) (argument)
  (cond ((set argument (argument-for name scope))
         (count-expansion-step)
         (resolve argument (vec scope SCOPE-CALLER)))
        (else name)))

; What the program has made of a name. A macro's body sees no locals.
(def meaning (symbol scope) ()
  (if (and (vec symbol SYMBOL-LOCAL) (not scope))
    IS-LOCAL
    (vec symbol SYMBOL-MEANING)))

; Had the program given the name a meaning at the place where it is written?
(def taken? (symbol scope) (macro)
  (and (meaning symbol scope)
       (or (not scope)
           (do (set macro (vec scope SCOPE-MACRO))
               (<= (vec symbol SYMBOL-DEFINED-IN) (vec macro MACRO-DEFINED-IN))))))

; What a name means at the head of a list.
(def head-meaning (symbol scope) (found)
  (cond ((and (vec symbol SYMBOL-WORD) (not (taken? symbol scope))) (vec symbol SYMBOL-WORD))
        ((set found (meaning symbol scope)) found)
        ((!= (vec symbol SYMBOL-ARITY) NO-ARITY) IS-FUNCTION)
        (else IS-NOTHING)))

(def expand (head macro arguments caller) (outer scope)
  (count-expansion-step)
  (set outer caller)
  (while outer
    (do (count-expansion-step)
        (if (= (vec outer SCOPE-MACRO) macro)
          (fail-name head "is a macro and cannot use itself"))
        (set outer (vec outer SCOPE-CALLER))))
  (set scope (+ scopes (* nesting SCOPE-SIZE)))
  (setv scope SCOPE-MACRO macro)
  (setv scope SCOPE-ARGUMENTS arguments)
  (setv scope SCOPE-CALLER caller)
  (setv scope SCOPE-SITE (vec this-place PLACE-NODE))
  (translate-sequence (vec macro MACRO-BODY) scope (vec macro MACRO-BODY)))
