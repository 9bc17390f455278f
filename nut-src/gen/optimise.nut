; From the N-object to the trees that a back end translates: which step and which pass comes when.

(enum 0 UNTOUCHED UNDER-WAY OPTIMISED)
(enum 244 USUAL-CEILING)

; For a back end with no literal scheme, no supervisor and no `seqi`. It will meet no T-SPAWN, T-START
; or T-SEQI.
(def prepare-program () ()
  (load-object)
  (find-kernel)
  (if literal-mode (give-up "this instruction set has no literal scheme" ""))
  (if nos-program (give-up "this is a Nos program, and this instruction set has no supervisor" ""))
  (switch-off SEQI)
  (make-trees USUAL-CEILING))

; Give each function its body, and mark those that go into the object.
(def make-trees (ceiling) (function)
  (set variable-ceiling ceiling)
  (for-functions function (build-function (set this-function function)))
  (if literal-mode (set passes 0) (find-valued-functions))
  (if (or (on? INLINE) (on? SLOTS)) (find-recursion))
  (start-effects)
  (if (on? PRUNE)
    (keep-reachable-functions)
    (for-functions function (do (optimise function) (setv function FUNCTION-KEPT 1)))))

; The passes over a function's tree. Inlining asks for a callee first, so this may be re-entered.
(def optimise (function) (caller body)
  (if (and (= (vec function FUNCTION-PROGRESS) UNTOUCHED) (not literal-mode))
    (do (setv function FUNCTION-PROGRESS UNDER-WAY)
        (set caller this-function)
        (set this-function function)
        (zero-locals function)
        (set body (vec function FUNCTION-BODY))
        (if (on? SEQI) (find-seqi body))
        (simplify body)
        (if (on? FORWARD) (forward-variables function))
        (if (on? INLINE) (do (inline-calls function) (simplify body)))
        (if (on? DEAD) (remove-dead-values function))
        (if (on? TAIL) (find-tail-calls body))
        (if (on? INLINE) (weigh-for-inlining function))
        (setv function FUNCTION-PROGRESS OPTIMISED)
        (set this-function caller))))

; Each rewrite can make way for the other, so they go up the tree together.
(def simplify (tree) (child)
  (if (or (on? FOLD) (on? COMPARE))
    (do (for-children child tree (if (tree-first child) (simplify child)))
        (if (on? FOLD) (fold tree))
        (if (on? COMPARE) (use-comparisons tree)))))
