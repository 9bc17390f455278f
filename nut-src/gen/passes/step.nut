; The pass `step`: `inc` and `dec`, for a local that is set to itself plus or minus 1.

; Emits `tree` if it is such a `set`, and says whether it was.
(def emit-step (tree) (step)
  (set step (and (is? tree T-PUT) (step-of (tree-first tree) (tree-argument tree))))
  (and (or (= step 1) (= step -1))
       (put-code-for tree (if (= step 1) S-INC S-DEC) (slot (tree-argument tree)))))

; The constant that `sum` adds to `variable`, or 0 if it has another shape.
(def step-of (sum variable) (left right)
  (and (is? sum T-BINARY)
       (do (set left (tree-first sum))
           (set right (tree-next left))
           (and (and (is? left T-GET) (and (= (tree-argument left) variable) (is? right T-LIT)))
                (cond ((= (tree-argument sum) S-ADD) (tree-argument right))
                      ((= (tree-argument sum) S-SUB) (- 0 (tree-argument right))))))))
