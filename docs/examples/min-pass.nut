
(enum 70 S-MIN)

; (if (< a b) a b) is `min`, if a and b are variables or constants. An operator's number is its opcode.
(def use-min (tree) (child test then otherwise)
  (for-children child tree (use-min child))
  (if (and (is? tree T-IF) (applies? (set test (tree-first tree)) OP-LT))
    (do (set then (tree-next test))
        (set otherwise (tree-next then))
        (if (and (and otherwise (same-leaves? (tree-first test) then))
                 (same-leaves? (second-child test) otherwise))
          (reshape tree T-BINARY S-MIN then)))))

(def same-leaves? (a b) ()
  (and (and (leaf? a) (is? b (tree-op a))) (= (tree-argument a) (tree-argument b))))
