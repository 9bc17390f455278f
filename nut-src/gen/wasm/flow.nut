; Flow: functions, branches and loops. WebAssembly has no jumps, only ways out of a block and back to
; the start of a loop. A label here is the depth of its block.

(let depth loops-with-values)

(def open (op used) ()
  (put-with op (if used I32 NO-TYPE))
  (increment depth))

(def close () ()
  (put W-END)
  (decrement depth))

(def put-branch (op label) () (put-with op (- depth label)))

; A function that calls itself by jumping is one loop, whose label is 1.
(def emit-function (function) (body used repeats)
  (set this-function function)
  (if (not (vec function FUNCTION-BODY)) (build-function function))
  (set body (vec function FUNCTION-BODY))
  (set used (vec function FUNCTION-VALUED))
  (setv function FUNCTION-LOCALS (+ (value-local) 1))
  (if (set repeats (and (on? TAIL) (holds? body T-AGAIN function))) (open W-LOOP used))
  (emit body used)
  (if repeats (close))
  (put W-END))

(def emit-again (tree) (formal)
  (emit-children tree)
  (set formal (vec this-function FUNCTION-ARITY))
  (while formal (put-with W-LOCAL-SET (decrement formal)))
  (mark-place tree)
  (put-branch W-BR 1))

(def emit-if (tree used) (test then otherwise has-else end)
  (set test (tree-first tree))
  (set then (tree-next test))
  (set has-else (or (set otherwise (tree-next then)) used))
  (cond ((is? test T-IF)
         (if has-else (set end (open W-BLOCK used)))
         (emit-test test 0 (open W-BLOCK 0))
         (emit then used)
         (if has-else (do (put-branch W-BR end) (close))))
        (else (emit test 1)
              (open W-IF used)
              (emit then used)
              (if has-else (put W-ELSE))))
  (cond (otherwise (emit otherwise used))
        (used (put-constant 0)))
  (close))

; Leave the block `label` if the truth of `test` is `sense`. A missing arm is false.
(def emit-test (test sense label) (first)
  (set first (tree-first test))
  (cond ((known? test) (if (= (true? test) sense) (put-branch W-BR label)))
        ((is? test T-NOT) (emit-test first (not sense) label))
        ((and (is? test T-IF) (known? (tree-next first)))
         (emit-shortcut first 1 (tree-next first) (third-child test) sense label))
        ((and (is? test T-IF) (known? (third-child test)))
         (emit-shortcut first 0 (third-child test) (tree-next first) sense label))
        (else (emit test 1)
              (if (not sense) (put W-EQZ))
              (put-branch W-BR-IF label))))

(def third-child (tree) (second)
  (set second (second-child tree))
  (tree-next second))

(def known? (arm) () (or (not arm) (is? arm T-LIT)))
(def true? (arm) () (and arm (!= (tree-argument arm) 0)))

; The shape of `and` and `or`: if the truth of `first` is `when`, the answer is `known`, else `rest`.
(def emit-shortcut (first when known rest sense label) (leaves)
  (set leaves (= (true? known) sense))
  (emit-test first when (if leaves label (open W-BLOCK 0)))
  (emit-test rest sense label)
  (if (not leaves) (close)))

(def emit-while (tree used) (result marked end start)
  (if used
    (do (set result (+ (value-local) (increment loops-with-values)))
        (if (= result (vec this-function FUNCTION-LOCALS))
          (setv this-function FUNCTION-LOCALS (+ result 1)))
        (put-constant 0)
        (put-with W-LOCAL-SET result)))
  (mark-place tree)
  (set marked places-marked)
  (set end (open W-BLOCK 0))
  (set start (open W-LOOP 0))
  (emit-test (tree-first tree) 0 end)
  (emit (second-child tree) used)
  (if used (put-with W-LOCAL-SET result))
  (if (!= places-marked marked) (mark-place tree))
  (put-branch W-BR start)
  (close)
  (close)
  (if used
    (do (put-with W-LOCAL-GET result)
        (decrement loops-with-values))))
