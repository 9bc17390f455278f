; Temporaries, for machines that cannot keep a value on a stack while they work out another.
; They are further variables of the function, taken and released as a stack, and there is no limit
; to them. FUNCTION-LOCALS counts the variables with the most that were ever taken.

(let last-taken)

(def start-temporaries () ()
  (set last-taken (setv this-function FUNCTION-LOCALS (vec this-function FUNCTION-VARIABLES))))

(def take-temporary () ()
  (if (> (increment last-taken) (vec this-function FUNCTION-LOCALS))
    (setv this-function FUNCTION-LOCALS last-taken))
  last-taken)

; Do `action`, and then release the temporaries that it took. `mark` is a local to spare.
(defm releasing (mark action) ()
  (set mark last-taken)
  action
  (set last-taken mark))

; A variable's place in a frame that has the formals first, in order, counting from 1.
(def position-of (variable) ()
  (if (> variable (vec this-function FUNCTION-FRAME))
    variable
    (- (+ (vec this-function FUNCTION-FRAME) 1) variable)))

(def emit-set (variable value) ()
  (emit (make-tree T-PUT variable (detached value)) 0))

; Evaluate `tree` into a new temporary, and turn it into the read of that. Gives `tree`.
(def hold (tree) (temporary)
  (emit-set (set temporary (take-temporary)) tree)
  (reshape tree T-GET temporary 0)
  tree)

; Evaluate `tree` now unless it can be late, so that it is a leaf with the right value either way.
(def settled (tree) ()
  (if (can-be-late? tree (tree-next tree)) tree (hold tree)))

; A loop whose value is used: (do (set t 0) (while c (set t e)) t)
(def emit-valued-while (tree to) (mark value body)
  (releasing mark
    (do (come-from tree)
        (set value (hold (make-leaf T-LIT 0)))
        (set body (second-child tree))
        (reshape body T-PUT (tree-argument value) (detached body))
        (emit-while tree)
        (emit value to))))

; Give the formals the arguments of a T-AGAIN. One waits in a temporary if a later one uses its formal.
(def assign-formals (tree) (mark argument formal)
  (releasing mark
    (do (set formal (vec this-function FUNCTION-FRAME))
        (for-children argument tree
          (do (cond ((and (reads? argument formal) (can-be-late? argument (tree-next argument))) 0)
                    ((used-later? formal (tree-next argument)) (hold argument))
                    (else (emit-set formal argument)
                          (reshape argument T-GET formal 0)))
              (decrement formal)))
        (set formal (vec this-function FUNCTION-FRAME))
        (for-children argument tree
          (do (if (not (reads? argument formal)) (emit-set formal argument))
              (decrement formal))))))

(def used-later? (variable later) ()
  (while (and later (not (conflict? (writing (variable-bit variable)) (effects-of later))))
    (set later (tree-next later)))
  later)
