; The pass `forward`: a variable that is read just once, soon after it is set, is not needed at all.
; Nut makes many of these, since `vec` takes only a variable as its base.

(def forward-variables (function) ()
  (count-uses function)
  (forward-below (vec function FUNCTION-BODY)))

(def forward-below (tree) (child)
  (for-children child tree
    (do (forward-below child)
        (if (and (is? tree T-DO) (and (is? child T-PUT) (= (vec reads-of (tree-argument child)) 1)))
          (sink child)))))
