; The pass `compare`: the language has only = < and >, but machines have `not`, `ne`, `le` and
; `ge` too. This finds the shapes that mean them.

(def use-comparisons (tree) (first)
  (set first (tree-first tree))
  (cond ((is? tree T-IF) (compare-if tree first (tree-next first)))
        ((is? tree T-NOT) (negate tree first))
        ((and (is? tree T-BINARY) (literal? (tree-next first) 0)) (compare-with-zero tree first))))

(def compare-with-zero (tree operand) ()
  (cond ((= (tree-argument tree) OP-EQ) (negate tree operand))
        ((= (tree-argument tree) OP-NE) (negate tree operand) (negate tree (detached tree)))))

(def compare-if (tree test then) (otherwise)
  (set otherwise (tree-next then))
  (cond ((and (literal? then 0) (and otherwise (literal? otherwise 1))) (negate tree test))
        ((and (literal? then 1) (and (boolean? test) (or (not otherwise) (literal? otherwise 0))))
         (become tree test))))

; Make `tree` the negation of `operand`.
(def negate (tree operand) ()
  (cond ((comparison? operand)
         (reshape tree T-BINARY (opposite (tree-argument operand)) (tree-first operand)))
        ((and (is? operand T-NOT) (boolean? (tree-first operand))) (become tree (tree-first operand)))
        (else (reshape tree T-NOT 0 (chain operand 0)))))

(def comparison? (tree) ()
  (and (is? tree T-BINARY)
       (among? (tree-argument tree)
               (| (either OP-EQ OP-NE) (| (either OP-LT OP-LE) (either OP-GT OP-GE))))))

(def boolean? (tree) () (or (comparison? tree) (is? tree T-NOT)))

(def opposite (op) ()
  (cond ((= op OP-EQ) OP-NE)
        ((= op OP-NE) OP-EQ)
        ((= op OP-LT) OP-GE)
        ((= op OP-GE) OP-LT)
        ((= op OP-LE) OP-GT)
        (else OP-LE)))
