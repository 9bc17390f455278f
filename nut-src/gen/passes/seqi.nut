; The pass `seqi`: finds the expansion of the library's macro `seqi` on two different locals, by its
; shape alone, and makes it one instruction.

(let seqi-shape seqi-variables)

; (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 1) 0)
; with p and q as the variables 0 and 1.
(def make-seqi-shape () (same steps)
  (set same (make-tree T-BINARY OP-EQ (chain (shape-of-word 0) (shape-of-word 1))))
  (set steps (chain (shape-of-step 0) (chain (shape-of-step 1) (make-leaf T-LIT 1))))
  (shape-of-and (shape-of-and same (shape-of-word 0)) (make-tree T-DO 0 steps)))

(def shape-of-and (a b) () (make-tree T-IF 0 (chain a (chain b (make-leaf T-LIT 0)))))

(def shape-of-word (variable) ()
  (make-tree T-LOAD 0 (chain (make-leaf T-GET variable) (make-leaf T-LIT 0))))

(def shape-of-step (variable) ()
  (make-tree T-PUT variable
    (make-tree T-BINARY OP-ADD (chain (make-leaf T-GET variable) (make-leaf T-LIT 1)))))

(def find-seqi (tree) (child)
  (if (not seqi-shape)
    (do (set seqi-shape (make-seqi-shape))
        (set seqi-variables (new 2))))
  (setv seqi-variables 0 (setv seqi-variables 1 0))
  (cond ((and (has-shape? tree seqi-shape) (!= (vec seqi-variables 0) (vec seqi-variables 1)))
         (reshape tree T-SEQI 0
           (chain (make-leaf T-GET (vec seqi-variables 0)) (make-leaf T-GET (vec seqi-variables 1)))))
        (else (for-children child tree (if (tree-first child) (find-seqi child))))))

(def has-shape? (tree shape) ()
  (and (and (= (tree-op tree) (tree-op shape)) (argument-matches? tree shape))
       (do (set tree (tree-first tree))
           (set shape (tree-first shape))
           (while (and (and tree shape) (has-shape? tree shape))
             (do (set tree (tree-next tree))
                 (set shape (tree-next shape))))
           (not (or tree shape)))))

; A variable of the shape stands for whichever it first meets.
(def argument-matches? (tree shape) (wanted)
  (set wanted (tree-argument shape))
  (if (or (is? shape T-GET) (is? shape T-PUT))
    (set wanted (if (vec seqi-variables wanted)
                  (vec seqi-variables wanted)
                  (setv seqi-variables wanted (tree-argument tree)))))
  (= (tree-argument tree) wanted))
