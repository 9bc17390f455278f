; The pass `tail`: a function that ends by calling itself jumps back to its start instead.

(def find-tail-calls (tree) (arm)
  (cond ((is? tree T-CALL)
         (if (= (tree-argument tree) this-function) (setv tree TREE-OP T-AGAIN)))
        ((is? tree T-DO) (if (tree-first tree) (find-tail-calls (last-child tree))))
        ((is? tree T-IF)
         (find-tail-calls (set arm (second-child tree)))
         (if (tree-next arm) (find-tail-calls (tree-next arm))))))

; All the arguments are on the stack before any formal changes, since they may read each other.
(def emit-again (tree) (child formal)
  (for-children child tree (emit child 1))
  (set formal (last-local this-function))
  (while (formal? (increment formal))
    (put-code-for tree S-PUT (slot formal)))
  (put-code-for tree S-JMP restart))
