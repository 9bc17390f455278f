; Hoisting, a part of the pass `forward`: arithmetic that is the same on every turn of a counted loop is
; done once before it. Only what cannot fault is moved, so it does not matter whether a turn would reach it.

(enum 4 MOST-HOISTED)  ; from one loop

(let loop-writes hoisted hoists-left)

; Gives the statements to put in the place of `loop`, which is a T-FOR.
(def hoist-invariants (loop) ()
  (set hoisted loop)
  (if (and (on? FORWARD) (not (recursive? this-function)))
    (do (set fuel LONGEST-LOOP)
        (set loop-writes (written (gather-effects loop)))
        (set hoists-left MOST-HOISTED)
        (hoist-below (last-child loop))))
  hoisted)

(def hoist-below (tree) (child variable)
  (cond ((not (invariant? tree)) (for-children child tree (hoist-below child)))
        ((and (> hoists-left 0) (< (vec this-function FUNCTION-VARIABLES) variable-ceiling))
         (decrement hoists-left)
         (set variable (add-variable))
         (set hoisted (chain (make-tree T-PUT variable (detached tree)) hoisted))
         (reshape tree T-GET variable 0))))

; A comparison is better left to its jump.
(def invariant? (tree) ()
  (and (and (is? tree T-BINARY) (not (or (comparison? tree) (may-divide-by-zero? tree))))
       (and (fixed? (tree-first tree)) (fixed? (second-child tree)))))

(def fixed? (tree) ()
  (or (is? tree T-LIT) (and (is? tree T-GET) (not (& loop-writes (own-effects tree))))))
