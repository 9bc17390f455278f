; Zero: a frame starts as junk, so each local that may be read before it is set is first set to 0.
; A set of locals is a word with a bit for each, so they are taken 32 at a time.

(let lowest-local read-unset)

(def zero-locals (function) (variable body)
  (set body (vec function FUNCTION-BODY))
  (set origin (vec function FUNCTION-CELL))
  (while (< variable (last-local function))
    (do (if (= (& variable 31) 0)
          (do (set lowest-local (+ variable 1))
              (set read-unset 0)
              (follow-assignments (vec function FUNCTION-BODY) 0)))
        (if (& read-unset (local-bit (increment variable)))
          (set body (chain (make-tree T-PUT variable (make-leaf T-LIT 0)) body)))))
  (if (tree-next body) (setv function FUNCTION-BODY (make-tree T-DO 0 body))))

(def local-bit (variable) ()
  (set variable (- variable lowest-local))
  (and (= (>> variable 5) 0) (<< 1 variable)))

; Given the locals that are surely set before `tree`, give those that are surely set after it.
(def follow-assignments (tree surely) (child otherwise)
  (cond ((is? tree T-GET)
         (set read-unset (| read-unset (& (local-bit (tree-argument tree)) (^ surely -1))))
         surely)
        ((or (is? tree T-IF) (is? tree T-WHILE))
         (set surely (follow-assignments (tree-first tree) surely))
         (set child (second-child tree))
         (set otherwise (tree-next child))
         (& (follow-assignments child surely)
            (if otherwise (follow-assignments otherwise surely) surely)))
        (else (for-children child tree (set surely (follow-assignments child surely)))
              (if (is? tree T-PUT) (| surely (local-bit (tree-argument tree))) surely))))
