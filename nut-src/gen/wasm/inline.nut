; The pass `inline`, for WebAssembly: emits a small callee's body where it is called.
;
; The shared pass is made for machines with small frames. Here locals cost nothing, so a function may
; also be copied into itself. But a loop must stay in its own function: a runtime optimises a function
; when it has proved hot, and only its later calls gain.

(enum 12 TINY-BODY)     ; nodes: worth copying anywhere
(enum 64 SMALL-BODY)    ; worth it in a loop, or in the function itself
(enum 3 MOST-NESTED)    ; copies within copies
(enum 1000 MOST-COPIED) ; nodes, for each function

(let inlines nested copied open-loops)

; A body's nodes, as far as that matters. One that calls itself by jumping needs a function of its own.
(def bulk (tree allows-loops) (child nodes)
  (set nodes (if (or (is? tree T-AGAIN) (and (is? tree T-WHILE) (not allows-loops))) MOST-COPIED 1))
  (for-children child tree
    (if (<= nodes SMALL-BODY) (set nodes (+ nodes (bulk child allows-loops)))))
  nodes)

; Takes the callee's nodes from the allowance, if it is worth them.
(def claim-copy (callee) (is-self nodes)
  (set is-self (= callee outer-function))
  (and (and (and inlines (not in-support)) (< nested MOST-NESTED))
       (and (<= (set nodes (bulk (vec callee FUNCTION-BODY) is-self))
                (if (or is-self open-loops) SMALL-BODY TINY-BODY))
            (and (<= (+ copied nodes) MOST-COPIED) (set copied (+ copied nodes))))))

; The arguments are on the stack. The body itself clears any local that needs it.
(def emit-copy (callee used) (caller caller-base)
  (set caller this-function)
  (set caller-base first-local)
  (set this-function callee)
  (set first-local (take-locals (vec callee FUNCTION-VARIABLES)))
  (set-formals)
  (increment nested)
  (emit (vec callee FUNCTION-BODY) used)
  (decrement nested)
  (set next-local first-local)
  (set first-local caller-base)
  (set this-function caller))
