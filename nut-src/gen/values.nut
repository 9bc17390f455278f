; Values: finds the functions whose value is used. The others need not make one.

(let newly-valued)

(def find-valued-functions () (function)
  (set newly-valued (make-buffer))
  (for-functions function (note-used-calls (vec function FUNCTION-BODY) 0))
  (while (buffer-length newly-valued)
    (do (set function (buffer-pop newly-valued))
        (note-used-calls (vec function FUNCTION-BODY) 1))))

(def note-used-calls (tree used) (child function)
  (set function (tree-argument tree))
  (if (and (and used (needs-result? tree)) (not (vec function FUNCTION-VALUED)))
    (do (setv function FUNCTION-VALUED 1)
        (buffer-add newly-valued function)))
  (for-children child tree (note-used-calls child (child-used? tree child used))))

; A process ends when its first call returns, and nothing looks at the value.
(def needs-result? (tree) () (and (names-function? tree) (not (and (is? tree T-START) (on? DEAD)))))
