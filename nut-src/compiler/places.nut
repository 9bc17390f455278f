; Places: on request, follows the object with where each cell came from, and with the names that the
; object does not hold. The request is a zero byte before the source. A new form needs nothing here.

; A form that is being translated: its node, the form around it, and the atoms that its operands
; have become, last to first, each with its own node.
(enum 0 PLACE-NODE PLACE-OUTER PLACE-ATOMS PLACE-SIZE)

(let this-place   ; the innermost such form, or 0 if no places are wanted
     cell-nodes   ; a node for each cell so far
     frames       ; for each `def`: its `fun` cell, its formals and its locals
     constants)   ; the symbols of `enum`

(def start-places () ()
  (enter-place 0)
  (set cell-nodes (make-buffer))
  (set frames (make-buffer))
  (set constants (make-buffer)))

(def enter-place (node) (inner)
  (set inner (new PLACE-SIZE))
  (setv inner PLACE-NODE node)
  (setv inner PLACE-OUTER this-place)
  (set this-place inner))

; The form has become `head`, which this gives back.
(def leave-place (head) (node)
  (set node (node-of head))
  (set this-place (vec this-place PLACE-OUTER))
  (if (atom? head)
    (setv this-place PLACE-ATOMS (list-prepend head (list-prepend node (vec this-place PLACE-ATOMS)))))
  head)

; A list lies where its operator does. An atom that is no operand was made by the form itself.
(def node-of (head) (atoms)
  (set atoms (vec this-place PLACE-ATOMS))
  (cond ((not (atom? head)) (buffer-get cell-nodes (- (>> head 1) 1)))
        ((= (list-first atoms) head)
         (setv this-place PLACE-ATOMS (list-rest (list-rest atoms)))
         (list-first (list-rest atoms)))
        (else (vec this-place PLACE-NODE))))

(def place-cells (heads) ()
  (while heads
    (do (buffer-add cell-nodes (node-of (list-first heads)))
        (set heads (list-rest heads)))))

(def leave-function (cell formals locals) ()
  (leave-place cell)
  (buffer-add frames cell)
  (buffer-add frames formals)
  (buffer-add frames locals))

; After an empty line: "line column" for each cell, "locals cell name..." for each function, and
; "constant name value" for each constant.
(def write-places () (index entry)
  (print-newline)
  (while (< index (buffer-length cell-nodes))
    (do (set entry (buffer-get cell-nodes index))
        (put-number (vec entry NODE-LINE) ' ')
        (put-number (vec entry NODE-COLUMN) '\n')
        (increment index)))
  (while (buffer-length frames)
    (write-frame (buffer-pop frames) (buffer-pop frames) (buffer-pop frames)))
  (while (buffer-length constants)
    (do (set entry (buffer-pop constants))
        (put-name "constant")
        (put-name (vec entry SYMBOL-TEXT))
        (put-number (vec entry SYMBOL-VALUE) '\n'))))

(def write-frame (locals formals cell) ()
  (put-name "locals")
  (put-number cell ' ')
  (write-names formals)
  (write-names locals)
  (print-newline))

(def write-names (name) (symbol)
  (while name
    (do (set symbol (node-value name))
        (put-name (vec symbol SYMBOL-TEXT))
        (set name (node-next name)))))
