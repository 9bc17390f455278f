; The literal scheme: the book's translation, with the book's cycle counts. It takes no care over
; values: stores and loops leave none, and an unused one stays on the stack until `ret`.

(def emit-literally (tree) (child)
  (cond ((is? tree T-IF) (emit-literal-if tree))
        ((is? tree T-WHILE) (emit-literal-while tree))
        ((is? tree T-SPAWN) (emit-spawn tree))
        (else (for-children child tree (emit-literally child))
              (put-operator tree))))

; c, jf F, a, jmp E, F: b, E:
(def emit-literal-if (tree) (then skip end)
  (set then (second-child tree))
  (set skip (make-label))
  (emit-literally (tree-first tree))
  (put-code-for tree S-JF skip)
  (emit-literally then)
  (cond ((tree-next then)
         (put-code-for tree S-JMP (set end (make-label)))
         (place skip)
         (emit-literally (tree-next then))
         (place end))
        (else (place skip))))

; jmp T, L: e, T: c, jt L
(def emit-literal-while (tree) (test top)
  (put-code-for tree S-JMP (set test (make-label)))
  (set top (place (make-label)))
  (emit-literally (second-child tree))
  (place test)
  (emit-literally (tree-first tree))
  (put-code-for tree S-JT top))
