; Emit: takes the functions' trees, gives them cells, and writes the object.

(let cells  ; a head and a link for each
     frame)

; Gives cells to `heads`, which stand last to first, so that every link points back.
(def make-list (heads) (link)
  (while heads
    (do (buffer-add cells (list-first heads))
        (buffer-add cells link)
        (set link (buffer-length cells))
        (set heads (list-rest heads))))
  link)

(def emit-list (op argument operands) (heads)
  (set heads (list-prepend (make-atom op argument) 0))
  (while operands
    (do (set heads (list-prepend (emit (list-first operands)) heads))
        (set operands (list-rest operands))))
  (make-list heads))

; An atom's argument has 24 bits, so a constant outside them is built from parts.
(def emit-constant (number) ()
  (cond ((= (>> number 24) 0) (make-atom N-LIT number))
        ((< number 0) (emit-list N-SUB 0 (pair (literal 0) (literal (- 0 number)))))
        (else (emit-list N-ADD 0 (pair (make-node N-SHL 0 (pair (literal (>> number 16)) (literal 16)))
                                       (literal (& number 0xFFFF)))))))

(def local-number (node) () (- (+ frame 1) (node-argument node)))

(def emit-access (variable for-local for-global operands) ()
  (cond ((= (node-op variable) N-GET) (emit-list for-local (local-number variable) operands))
        ((= (node-op variable) N-LD) (emit-list for-global (node-argument variable) operands))
        (else (fail "can index or assign only a variable"))))

(def emit-assignment (place value) (parts)
  (set parts (node-operands place))
  (if (= (node-op place) ELEMENT)
    (emit-access (list-first parts) N-STX N-STY (list-prepend (list-first (list-rest parts)) value))
    (emit-access place N-PUT N-ST value)))

; Gives the node's head. Until the object is written, a call holds its function's symbol.
(def emit (node) (op operands)
  (set op (node-op node))
  (set operands (node-operands node))
  (cond ((= op N-GET) (make-atom op (local-number node)))
        ((= op N-LIT) (emit-constant (node-argument node)))
        ((or (= op N-LD) (= op N-STR)) (make-atom op (node-argument node)))
        ((= op ELEMENT) (emit-access (list-first operands) N-LDX N-LDY (list-rest operands)))
        ((= op ASSIGNMENT) (emit-assignment (list-first operands) (list-rest operands)))
        (else (emit-list (if (= op BREAKING) N-DO op) (node-argument node) operands))))

(def emit-function (symbol body) ()
  (set frame (vec symbol SYMBOL-FRAME))
  (setv symbol SYMBOL-VALUE
    (emit-list N-FUN (make-header (vec symbol SYMBOL-ARITY) frame)
               (list-prepend (make-node N-DO 0 (list-prepend body 0)) 0))))

(defm put (number separator) () (sys 1 number) (sys 2 separator))

; A row is: address is-atom op argument link.
(def write-cells () (words address head argument)
  (set words (buffer-words cells))
  (while (< address (buffer-length cells))
    (do (set head (vec words address))
        (set argument (atom-argument head))
        (put (set address (+ address 2)) ' ')
        (put (atom? head) ' ')
        (put (atom-op head) ' ')
        (put (if (= (atom-op head) N-CALL) (vec argument SYMBOL-VALUE) argument) ' ')
        (put (vec words (- address 1)) '\n'))))

(def write-data () (index)
  (put (buffer-length data) '\n')
  (while (< index (buffer-length data))
    (put (buffer-get data (- (increment index) 1)) '\n')))

; A row is: name type value arity frame.
(def write-symbols () (index symbol)
  (put (buffer-length exported) '\n')
  (while (< index (buffer-length exported))
    (do (set symbol (buffer-get exported (- (increment index) 1)))
        (print-string (vec symbol SYMBOL-TEXT))
        (print-space)
        (put (if (= (vec symbol SYMBOL-KIND) IS-FUNCTION) FUNCTION-ROW GLOBAL-ROW) ' ')
        (put (vec symbol SYMBOL-VALUE) ' ')
        (put (vec symbol SYMBOL-ARITY) ' ')
        (put (vec symbol SYMBOL-FRAME) '\n'))))

(def main () (index start)
  (start-scanner)
  (parse-program)
  (set cells (make-buffer))
  (while (< index (buffer-length functions))
    (do (emit-function (buffer-get functions index) (buffer-get functions (+ index 1)))
        (set index (+ index 2))))
  (set start (symbol-for "main"))
  (if (!= (vec start SYMBOL-KIND) IS-FUNCTION) (fail "needs a function `main`"))
  (put (vec start SYMBOL-VALUE) ' ')
  (put (buffer-length cells) '\n')
  (write-cells)
  (write-data)
  (write-symbols))
