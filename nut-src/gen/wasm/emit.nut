; Emit: takes a function's tree, and leaves its instructions. The program's addresses and divisors
; are checked, and the support's are not.

(let places         ; for each N-code cell, whether the module can name it as a place
     places-marked) ; how often running code has set PLACE

; Leaves the tree's value on the stack if it is `used`, and otherwise nothing.
(def emit (tree used) (op child)
  (set op (tree-op tree))
  (cond ((= op T-PUT)
         (emit-children tree)
         (put-with (if used W-LOCAL-TEE W-LOCAL-SET) (local-of (tree-argument tree))))
        ((= op T-DO)
         (for-children child tree (emit child (and used (not (tree-next child)))))
         (if (and used (empty? tree)) (put-constant 0)))
        ((= op T-IF) (emit-if tree used))
        ((= op T-CALL)
         (emit-children tree)
         (if (claim-copy (tree-argument tree))
           (emit-copy (tree-argument tree) used)
           (emit-call tree (tree-argument tree) used)))
        ((= op T-WHILE) (emit-while tree used))
        ((= op T-ST) (emit-store-global tree used))
        ((= op T-STORE) (emit-store tree used))
        ((= op T-AGAIN) (emit-again tree))
        (else (emit-value tree op)
              (if (not used) (put W-DROP)))))

(def emit-children (tree) (child)
  (for-children child tree (emit child 1)))

(def emit-value (tree op) ()
  (cond ((= op T-GET) (put-with W-LOCAL-GET (local-of (tree-argument tree))))
        ((= op T-LIT) (put-constant (tree-argument tree)))
        ((= op T-BINARY) (emit-binary tree))
        ((= op T-LD) (put-constant 0) (put-access W-LOAD (global-address (tree-argument tree))))
        ((= op T-LOAD) (emit-address tree) (check-address tree 0) (put-access W-LOAD 0))
        ((= op T-STR) (put-constant (string-address (tree-argument tree))))
        ((= op T-NOT) (emit-children tree) (put W-EQZ))
        ((= op T-NEW) (emit-children tree) (call-support tree (if in-support "scratch" "guest-new")))
        ((and in-support (& (tree-argument tree) RAW)) (emit-raw tree))
        (else (emit-system-call tree (tree-argument tree)))))

(def set-place (tree) ()
  (setv places (vec tree TREE-ORIGIN) 1)
  (put-constant (vec tree TREE-ORIGIN))
  (put-with W-GLOBAL-SET PLACE))

; A module cannot look at its own stack. So it notes where it is before anything that may fault,
; fill the stack or never end.
(def mark-place (tree) ()
  (if (not in-support)
    (do (increment places-marked)
        (set-place tree))))

(def emit-call (tree function used) ()
  (mark-place tree)
  (put-with W-CALL (index-of function))
  (if (> (vec function FUNCTION-VALUED) used) (put W-DROP)))

(def call-support (tree name) () (emit-call tree (support-function name) 1))

; WebAssembly's own division would trap on 0, and on -2147483648 / -1.
(def emit-binary (tree) (op)
  (emit-children tree)
  (set op (tree-argument tree))
  (if (and (not in-support)
           (or (may-divide-by-zero? tree) (and (= op OP-DIV) (literal? (second-child tree) -1))))
    (call-support tree (if (= op OP-DIV) "divide" "remainder"))
    (put (opcode-for op))))

; A call that no machine knows may have any number of arguments.
(def emit-system-call (tree number) (child)
  (cond ((server-of number) (emit-children tree) (call-support tree (server-of number)))
        (else (put-constant number)
              (for-children child tree (emit child (pops? number)))
              (if (not (pops? number)) (put-constant 0))
              (call-support tree "system-call"))))

(def emit-raw (tree) (op index)
  (emit-children tree)
  (set op (put (& (tree-argument tree) 255)))
  (set index (& (>> (tree-argument tree) 8) 255))
  (cond ((or (= op W-LOAD8-U) (= op W-STORE8)) (put 0) (put 0))
        ((= op W-PREFIX) (put W-MEMORY-FILL) (put 0))
        ((!= op W-WIDEN) (put index)))
  (if (or (or (= op W-STORE8) (= op W-PREFIX))
          (or (= op W-GLOBAL-SET) (and (= op W-CALL) (= index PROC-EXIT))))
    (put-constant 0)))

; Base plus index, in words.
(def emit-address (tree) (index)
  (emit (tree-first tree) 1)
  (if (not (literal? (set index (second-child tree)) 0))
    (do (emit index 1)
        (put W-ADD))))

; Opens a branch for an address that is not from `lowest` up to `end`. One unsigned comparison checks both.
(def unless-between (lowest end) ()
  (if lowest (do (put-constant lowest) (put W-SUB)))
  (put-constant (- end lowest))
  (put W-GE-U)
  (open W-IF 0)
  (put-with W-LOCAL-GET (address-local)))

; Takes a word's address, which must be from `lowest` up, and leaves that of its first byte.
; No call here returns, so a loop can keep its variables in the host's registers.
(def check-address (tree lowest) ()
  (if (not in-support)
    (do (put-with W-LOCAL-TEE (address-local))
        (unless-between lowest HEAP-END)
        (unless-between lowest MEMORY-END)
        (set-place tree)
        (put-with W-CALL (index-of (support-function "refuse-address")))
        (put W-UNREACHABLE)
        (close)
        (put-with W-LOCAL-GET (address-local))
        (put-constant FOLDING-MASK)
        (put W-AND)
        (put-with W-LOCAL-SET (address-local))
        (close)
        (put-with W-LOCAL-GET (address-local))))
  (put-constant 2)
  (put W-SHL))

; The address is checked only once the value is known.
(def emit-store (tree used) ()
  (emit-address tree)
  (emit (last-child tree) 1)
  (put-with W-LOCAL-SET (value-local))
  (check-address tree DATA-START)
  (put-with W-LOCAL-GET (value-local))
  (put-access W-STORE 0)
  (if used (put-with W-LOCAL-GET (value-local))))

(def emit-store-global (tree used) ()
  (put-constant 0)
  (emit-children tree)
  (if used (put-with W-LOCAL-TEE (value-local)))
  (put-access W-STORE (global-address (tree-argument tree)))
  (if used (put-with W-LOCAL-GET (value-local))))
