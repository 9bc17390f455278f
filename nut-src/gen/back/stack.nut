; For stack machines. A tree leaves one word on the stack if its value is used, and otherwise none.
; Stores leave nothing, and nor does a function whose value is never used. A back end supplies:
;   (drop-op)        the opcode that drops a word
;   (pop-op)         the one that pops a word into a local
;   (slot variable)  the local that a variable is

(let scratch)

(def consumes-value? (tree) ()
  (or (is? tree T-ST)
      (or (is? tree T-STORE) (and (is? tree T-SYS) (pops? (tree-argument tree))))))

(def keep-stored-values (function) ()
  (set scratch 0)
  (keep-values (vec function FUNCTION-BODY) (vec function FUNCTION-VALUED)))

; (store ... e) becomes (do (store ... (set scratch e)) scratch). Reading the stored word back would
; be shorter, but another process might change it first. One scratch variable is enough, since
; nothing runs between setting and reading it.
(def keep-values (tree used) (child value)
  (for-children child tree (keep-values child (child-used? tree child used)))
  (if (and used (consumes-value? tree))
    (do (if (not scratch) (set scratch (add-variable)))
        (set value (last-child tree))
        (reshape value T-PUT scratch (detached value))
        (become-do tree (chain (detached tree) (make-leaf T-GET scratch))))))

(def leaves-value? (tree) (argument)
  (set argument (tree-argument tree))
  (cond ((names-function? tree) (vec argument FUNCTION-VALUED))
        ((is? tree T-SYS) (pushes? argument))
        (else (not (or (is? tree T-PUT) (consumes-value? tree))))))

; After an operation, drop a value that is not used, or supply one that is missing.
(def settle (tree used) ()
  (cond ((leaves-value? tree) (if (not used) (put-code-for tree (drop-op) 0)))
        ((not used) 0)
        ((is? tree T-PUT) (come-from tree) (emit (make-leaf T-GET (tree-argument tree)) 1))
        (else (emit-zero tree 1))))

; The value of the last turn waits on the stack, and the next turn drops it.
(def emit-stacked-while (tree) (test top)
  (emit-zero tree 1)
  (put-jump tree (set test (make-label)))
  (set top (place (make-label)))
  (put-code (drop-op) 0)
  (emit (second-child tree) 1)
  (place test)
  (emit-jump (tree-first tree) 1 top))

; All the arguments are on the stack before any formal changes, since they may read each other.
(def emit-again (tree) (child formal)
  (for-children child tree (emit child 1))
  (set formal (last-local this-function))
  (while (formal? (increment formal))
    (put-code-for tree (pop-op) (slot formal)))
  (put-jump tree restart))
