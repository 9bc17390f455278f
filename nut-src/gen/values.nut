; Values: S-code's stores leave nothing on the stack, and a function need not either.
; Finds the functions whose value is used, and keeps a stored value where that is used.

(let newly-valued scratch)

(def find-valued-functions () (function)
  (set newly-valued (make-buffer))
  (for-functions function (note-used-calls (vec function FUNCTION-BODY) 0))
  (while (buffer-length newly-valued)
    (do (set function (buffer-pop newly-valued))
        (note-used-calls (vec function FUNCTION-BODY) 1))))

(def note-used-calls (tree used) (child function)
  (set function (tree-argument tree))
  (if (and used (and (names-function? tree) (not (vec function FUNCTION-VALUED))))
    (do (setv function FUNCTION-VALUED 1)
        (buffer-add newly-valued function)))
  (for-children child tree (note-used-calls child (child-used? tree child used))))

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
        (reshape tree T-DO 0 (chain (detached tree) (make-leaf T-GET scratch))))))
