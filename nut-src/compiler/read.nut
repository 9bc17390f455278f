; Read: takes tokens, and leaves the whole source as a tree of nodes.
; A list's value is its first item, and each item knows the next.

(let node-count)

; program = node*. Gives the first; `token` is then the end of the source.
(def read-program () ()
  (set token (new NODE-SIZE))
  (read-nodes 0 0))

; node = number | string | name | "(" node* ")". Reads up to the match of `open`.
; A token that joins the tree keeps its node, so the scanner then needs a new one.
(def read-nodes (open depth) (first last node)
  (while (< (scan-token) A-CLOSE)
    (do (set node token)
        (set token (new NODE-SIZE))
        ; untaken: such a source has megabytes; bootstrap/chain/tests/limits.rs makes one
        (check-limit node (increment node-count) MOST-NODES "names, numbers, strings and lists")
        (if (= (node-kind node) A-LIST)
          (do (check-limit node (+ depth 1) MOST-NESTING "levels of nesting")
              (setv node NODE-VALUE (read-nodes node (+ depth 1)))))
        (if last (setv last NODE-NEXT node) (set first node))
        (set last node)))
  (set node token)
  (if (= (node-kind node) AN-END)
    (if open (fail open "`(` is not closed"))
    (if (not open) (fail node "`)` closes nothing")))
  first)

; The first of a list's items. Anything else is taken as a list of one.
(def items (node) (only)
  (cond ((= (node-kind node) A-LIST) (node-value node))
        (else (set only (copy-words (new NODE-SIZE) node NODE-SIZE))
              (setv only NODE-NEXT 0)
              only)))

(def count-nodes (node) (count)
  (while node
    (do (increment count)
        (set node (node-next node))))
  count)

; Item number `index` of a list, counting from 0; or 0 if it has too few.
(def item (list index) (node)
  (set node (node-value list))
  (while (and node index)
    (do (set node (node-next node))
        (decrement index)))
  node)

(def fail-name (node complaint) (symbol)
  (set symbol (node-value node))
  (begin-error node)
  (error-quoted (vec symbol SYMBOL-TEXT))
  (end-error complaint))
