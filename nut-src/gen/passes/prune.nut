; The pass `prune`: keeps only the functions that `main` can still reach once calls are inlined.

(let newly-kept)

(def keep-reachable-functions () (function)
  (set newly-kept (make-buffer))
  (keep-function main-function)
  (while (buffer-length newly-kept)
    (do (optimise (set function (buffer-pop newly-kept)))
        (keep-callees (vec function FUNCTION-BODY)))))

(def keep-function (function) ()
  (if (not (vec function FUNCTION-KEPT))
    (do (setv function FUNCTION-KEPT 1)
        (buffer-add newly-kept function))))

(def keep-callees (tree) (child)
  (if (names-function? tree) (keep-function (tree-argument tree)))
  (for-children child tree (keep-callees child)))
