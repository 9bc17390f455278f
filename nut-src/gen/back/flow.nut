; Control flow, as labels and jumps. A back end supplies:
;   (emit tree to)                the instructions for a tree. `to` is 0 if its value is not used, and
;                                 otherwise whatever the back end uses to say where the value goes
;   (emit-test test sense label)  as `emit-jump`, for a test that has no control flow worth taking apart

(let restart)  ; the label that T-AGAIN jumps to

; Jump to `label` if the truth of `test` is `sense`, which is 0 or 1.
(def emit-jump (test sense label) ()
  (if (not (and (on? BRANCH) (emit-branch test sense label)))
    (emit-test test sense label)))

; The value of a `tree` that has none of its own.
(def emit-zero (tree to) ()
  (come-from tree)
  (if to (emit (make-leaf T-LIT 0) to)))

(def emit-do (tree to) (child)
  (for-children child tree (emit child (and (not (tree-next child)) to)))
  (if (empty? tree) (emit-zero tree to)))

; c, jf F, a, jmp E, F: b, E:
(def emit-if (tree to) (then otherwise skip end)
  (set then (second-child tree))
  (set otherwise (tree-next then))
  (emit-jump (tree-first tree) 0 (set skip (make-label)))
  (emit then to)
  (cond ((or otherwise to)
         (put-jump tree (set end (make-label)))
         (place skip)
         (if otherwise (emit otherwise to) (emit-zero tree to))
         (place end))
        (else (place skip))))

; jmp T, L: e, T: c, jt L. The loop's value is not used.
(def emit-while (tree) (test top)
  (put-jump tree (set test (make-label)))
  (set top (place (make-label)))
  (emit (second-child tree) 0)
  (place test)
  (emit-jump (tree-first tree) 1 top))

; The function's instructions are all there, and end in a return.
(def finish-function () ()
  (if (on? THREAD) (thread-jumps (vec this-function FUNCTION-ENTRY))))
