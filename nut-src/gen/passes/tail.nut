; The pass `tail`: a function that ends by calling itself jumps back to its start instead.

(def find-tail-calls (tree) (arm)
  (cond ((is? tree T-CALL)
         (if (= (tree-argument tree) this-function) (setv tree TREE-OP T-AGAIN)))
        ((is? tree T-DO) (if (tree-first tree) (find-tail-calls (last-child tree))))
        ((is? tree T-IF)
         (find-tail-calls (set arm (second-child tree)))
         (if (tree-next arm) (find-tail-calls (tree-next arm))))))
