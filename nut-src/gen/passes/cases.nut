; Dense chains of comparisons, for machines that jump through a table. Part of the pass `branch`.
;
;   (if (= k 3) a (if (= k 1) b ... default))   becomes   (CASE k default (ARM 3 a) (ARM 1 b) ...)
;
; A back end supplies (emit-table tree low high labels default): it jumps by the key, which is a leaf,
; to the label at `labels` + key - low, or outside that range to `default`.

(enum 4 FEWEST-ARMS)
(enum 256 MOST-ARMS)       ; the rest of a longer chain is the default, and so a table of its own
(enum 3 ENTRIES-PER-ARM)   ; at most

(let arm-value)  ; the constant in the last test that `key-of` accepted

(def find-cases (tree) (child arms)
  (if (and (on? BRANCH) (set arms (dense-arms tree))) (make-case tree arms))
  (for-children child tree (find-cases child)))

; The variable that `tree` compares with a small constant, if it is such an `if`; or 0.
(def key-of (tree) (test key value)
  (and (and tree (is? tree T-IF))
       (do (set test (tree-first tree))
           (set key (tree-first test))
           (set arm-value 0)
           (and (or (is? test T-NOT)
                    (and (applies? test OP-EQ)
                         (do (set value (tree-next key))
                             (set arm-value (tree-argument value))
                             (and (is? value T-LIT) (fits? arm-value 16)))))
                (and (or (is? key T-GET) (is? key T-LD)) key)))))

(def else-of (tree) (then)
  (set then (second-child tree))
  (tree-next then))

; The most links from the start of this chain that make a dense table, or 0.
(def dense-arms (tree) (key other count low high best)
  (set key (key-of tree))
  (set low (set high arm-value))
  (while (and (and (set other (key-of tree)) (< count MOST-ARMS))
              (and (is? other (tree-op key)) (= (tree-argument other) (tree-argument key))))
    (do (if (< arm-value low) (set low arm-value))
        (if (> arm-value high) (set high arm-value))
        (if (and (>= (increment count) FEWEST-ARMS) (< (- high low) (* count ENTRIES-PER-ARM)))
          (set best count))
        (set tree (else-of tree))))
  best)

(def make-case (tree count) (link key body arms last)
  (set link tree)
  (come-from tree)
  (set arms (set last (make-leaf T-LIT 0)))
  (while (>= (decrement count) 0)
    (do (set key (key-of link))
        (set body (second-child link))
        (set link (tree-next body))
        (set last (setv last TREE-NEXT (make-tree T-ARM arm-value (chain body 0))))))
  (reshape tree T-CASE 0 (chain key (if link (chain link (tree-next arms)) arms))))

(defm for-arms (arm tree action) ()
  (set arm (second-child tree))
  (while (set arm (tree-next arm)) action))

; Where a value has two arms, the first wins.
(def emit-case (tree to) (arm low high labels default end index)
  (set arm (last-child tree))
  (set low (set high (tree-argument arm)))
  (for-arms arm tree
    (do (if (< (tree-argument arm) low) (set low (tree-argument arm)))
        (if (> (tree-argument arm) high) (set high (tree-argument arm)))))
  (set labels (new (+ (- high low) 1)))
  (set default (make-label))
  (set end (make-label))
  (while (<= index (- high low)) (setv labels (- (increment index) 1) default))
  (for-arms arm tree
    (do (set index (- (tree-argument arm) low))
        (setv arm TREE-ARGUMENT (make-label))
        (if (= (vec labels index) default) (setv labels index (tree-argument arm)))))
  (emit-table tree low high labels default)
  (for-arms arm tree
    (do (place (tree-argument arm))
        (emit (tree-first arm) to)
        (put-jump tree end)))
  (place default)
  (emit (second-child tree) to)
  (place end))

; An instruction `op` for each label of a table.
(def put-entries (op low high labels) ()
  (while (<= low high)
    (do (put-code op (vec labels 0))
        (increment labels)
        (increment low))))
