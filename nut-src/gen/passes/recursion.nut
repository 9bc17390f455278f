; Finds the functions that can be under way more than once, whose frames no pass may enlarge:
; the members of each cycle of calls, by Tarjan's search for strongly connected components.

(enum 0x7FFFFFFF COMPONENT-CLOSED)

(let functions-visited open-functions)

(def recursive? (function) () (vec function FUNCTION-RECURSIVE))

(def find-recursion () (function)
  (for-functions function (if (not (vec function FUNCTION-REACH)) (visit-function function))))

; A function's reach is the earliest visit that it leads back to.
(def visit-function (function) (visit callees callee)
  (set visit (setv function FUNCTION-REACH (increment functions-visited)))
  (set open-functions (list-prepend function open-functions))
  (set callees (list-callees (vec function FUNCTION-BODY) (and (on? TAIL) function) 0))
  (while callees
    (do (set callee (list-first callees))
        (if (not (vec callee FUNCTION-REACH)) (visit-function callee))
        (if (!= (vec callee FUNCTION-REACH) COMPONENT-CLOSED) (setv function FUNCTION-RECURSIVE 1))
        (if (< (vec callee FUNCTION-REACH) (vec function FUNCTION-REACH))
          (setv function FUNCTION-REACH (vec callee FUNCTION-REACH)))
        (set callees (list-rest callees))))
  (if (= (vec function FUNCTION-REACH) visit) (close-component function)))

(def close-component (root) (member)
  (while (!= member root)
    (do (set member (list-first open-functions))
        (set open-functions (list-rest open-functions))
        (setv member FUNCTION-REACH COMPONENT-CLOSED))))

; Add those that `tree` calls to `callees`. A last call of `looping` will be a jump, and is left out.
(def list-callees (tree looping callees) (child)
  (for-children child tree
    (set callees (list-callees child (and (in-tail? child tree) looping) callees)))
  (if (and (is? tree T-CALL) (!= (tree-argument tree) looping))
    (list-prepend (tree-argument tree) callees)
    callees))

(def in-tail? (child tree) ()
  (if (is? tree T-DO) (not (tree-next child)) (and (is? tree T-IF) (!= child (tree-first tree)))))
