; Ecode: its opcodes and operands, and what the shared parts need to know of them. Each word is an
; item of the list, so that an operand that faults has its own place in the source.

(enum 0 E-LATER E-BRANCH E-BGT E-BLT E-BEQ E-BGE E-BLE E-BNE)  ; later words have opcode 0
(enum 9 E-SYS)
(enum 14 E-COMPARE E-STOP)
(enum 19 E-DIV3 E-DIV2 E-MOD3 E-MOD2 E-SHL E-SHR)
(enum 27 E-ADJUST)
(enum 29 E-RETURN E-CALL E-XOR E-ASSIGN)
(enum 64 E-ADD3)
(enum 96 E-SUB3)
(enum 128 E-MUL3)
(enum 160 E-AND3)
(enum 192 E-OR3)
(enum 16 TO-TWO)  ; from each of those five to its form with two operands

(enum -1 NEW-CALL)

; The opcode for c = a op b, or 0 if there is none.
(def three-operand-op (operator) ()
  (cond ((= operator OP-ADD) E-ADD3)
        ((= operator OP-SUB) E-SUB3)
        ((= operator OP-MUL) E-MUL3)
        ((= operator OP-DIV) E-DIV3)
        ((= operator OP-MOD) E-MOD3)
        ((= operator OP-BAND) E-AND3)
        ((= operator OP-BOR) E-OR3)
        (else 0)))

; The opcode for b = b op a.
(def two-operand-op (operator) ()
  (cond ((= operator OP-DIV) E-DIV2)
        ((= operator OP-MOD) E-MOD2)
        ((= operator OP-SHL) E-SHL)
        ((= operator OP-SHR) E-SHR)
        ((= operator OP-BXOR) E-XOR)
        (else (+ (three-operand-op operator) TO-TWO))))

(def branch-op (comparison) ()
  (cond ((= comparison OP-GT) E-BGT)
        ((= comparison OP-LT) E-BLT)
        ((= comparison OP-EQ) E-BEQ)
        ((= comparison OP-GE) E-BGE)
        ((= comparison OP-LE) E-BLE)
        (else E-BNE)))

(def opposite-jump (op) ()
  (cond ((= op E-BGT) E-BLE)
        ((= op E-BLE) E-BGT)
        ((= op E-BLT) E-BGE)
        ((= op E-BGE) E-BLT)
        ((= op E-BEQ) E-BNE)
        ((= op E-BNE) E-BEQ)))

(def flow-of (op) ()
  (cond ((= op E-BRANCH) JUMPS)
        ((= op E-RETURN) RETURNS)
        ((opposite-jump op) BRANCHES)
        (else GOES-ON)))

(def jump-op () () E-BRANCH)
(def size-of (code) () 1)

; An operand's word is d, its kind, and where the opcode will be, a flag that d is a data offset.
; If using it may fault, it has the origin of the tree that is then to blame.
(enum 0 OPERAND-WORD OPERAND-BLAME OPERAND-SIZE)
(enum 0 CONSTANT IN-FRAME GLOBAL INDIRECT)
(enum 1 IN-DATA)
(enum 0x200000 D-LIMIT)
(enum 0x10000 NEAR-DATA)  ; offsets below this fit in d, after any code that is allowed

(defm kind-of (word) () (& (>> word 8) 3))
(defm operand-word (operand) () (vec operand OPERAND-WORD))
(defm operand-blame (operand) () (vec operand OPERAND-BLAME))
(defm kind? (operand kind) () (= (kind-of (operand-word operand)) kind))

(def make-operand (kind d flag) (operand)
  (set operand (new OPERAND-SIZE))
  (setv operand OPERAND-WORD (| (| (<< d 10) (<< kind 8)) flag))
  operand)

(def small (value) () (make-operand CONSTANT value 0))
(def in-frame (variable) () (make-operand IN-FRAME (position-of variable) 0))

; The word that `variable` points at.
(def through (variable blame) (operand)
  (set operand (make-operand INDIRECT (position-of variable) 0))
  (setv operand OPERAND-BLAME blame)
  operand)

; Are they the same variable? A temporary that holds an address may hold another by now.
(def same-place? (a b) ()
  (and (= (operand-word a) (operand-word b)) (not (kind? a INDIRECT))))

(def put-word (op operand) (code)
  (set code (put-code op (operand-word operand)))
  (if (operand-blame operand) (setv code CODE-ORIGIN (operand-blame operand))))

(def put-two (op a b) ()
  (put-word op a)
  (put-word E-LATER b))

(def put-three (op a b c) ()
  (put-two op a b)
  (put-word E-LATER c))

; A constant of any size. One that d cannot hold is built in a temporary.
(def constant (value) (temporary)
  (cond ((= (>> (<< value 10) 10) value) (small value))
        (else (put-two E-ASSIGN (small (>> value 16)) (set temporary (in-frame (take-temporary))))
              (put-two E-SHL (small 16) temporary)
              (put-two (+ E-OR3 TO-TWO) (small (& value 0xFFFF)) temporary)
              temporary)))

; The address of the data at `offset` if `kind` is CONSTANT, and the word there if it is GLOBAL.
(def data-operand (kind offset) ()
  (cond ((< offset NEAR-DATA) (make-operand kind offset IN-DATA))
        (else (put-three E-ADD3 (data-operand CONSTANT 0) (constant offset) (in-frame (take-temporary)))
              (if (= kind GLOBAL) (through last-taken 0) (in-frame last-taken)))))
