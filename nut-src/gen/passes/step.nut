; The pass `step`: finds a local that is set to itself plus or minus 1, for `inc` and `dec`.

; 1 or -1 if `tree` is such a `set`, and otherwise 0.
(def unit-step (tree) (step)
  (set step (and (and (on? STEP) (is? tree T-PUT)) (step-of (tree-first tree) (tree-argument tree))))
  (and (or (= step 1) (= step -1)) step))

; The constant that `sum` adds to `variable`, or 0 if it has another shape.
(def step-of (sum variable) (left right)
  (and (is? sum T-BINARY)
       (do (set left (tree-first sum))
           (set right (tree-next left))
           (and (and (reads? left variable) (is? right T-LIT))
                (cond ((= (tree-argument sum) OP-ADD) (tree-argument right))
                      ((= (tree-argument sum) OP-SUB) (- 0 (tree-argument right))))))))
