; Lower: the last rewriting of a function's tree, for the back end that is about to translate it.

; A call that no machine knows may have any number of arguments. After this, a T-SYS has one if it
; pops, and otherwise none.
(def lower-system-calls (tree) (child)
  (for-children child tree (lower-system-calls child))
  (if (and (and (is? tree T-SYS) (tree-first tree)) (not (pops? (tree-argument tree))))
    (do (come-from tree)
        (chain (last-child tree) (make-leaf T-SYS (tree-argument tree)))
        (become-do tree (tree-first tree)))))
