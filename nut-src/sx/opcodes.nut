; Opcodes: takes the labels, and leaves for each opcode its name, its routine, and the operation that
; `alu.op` does for it. The check of nutsx holds these to the seed's table.

; An opcode's record starts with the counter of its uses.
(enum COUNTER-SIZE OPCODE-NAME OPCODE-FAMILY OPCODE-ROUTINE OPCODE-OPERATION OPCODE-SIZE)
(enum 256 OPCODE-COUNT)

(let opcodes)

(defm opcode-of (word) () (+ opcodes (* (& word 255) OPCODE-SIZE)))

; An opcode binds to the label of its name, or else to that of its family.
(def bind-opcodes () (code opcode)
  (define-opcodes)
  (while (< code OPCODE-COUNT)
    (do (set opcode (opcode-of code))
        (if (not (setv opcode OPCODE-ROUTINE (table-get labels (vec opcode OPCODE-NAME))))
          (setv opcode OPCODE-ROUTINE (table-get labels (vec opcode OPCODE-FAMILY))))
        (increment code))))

(def define-opcodes () (code)
  (set opcodes (new (* OPCODE-COUNT OPCODE-SIZE)))
  (while (< code OPCODE-COUNT)
    (do (define-opcode code (numbered-name "op" code) 0)
        (increment code)))
  (define-family S-ADD "add sub mul div band bor bxor" "bop")
  (define-family S-NOT "not" "uop")
  (define-family S-EQ "eq ne lt le ge gt shl shr mod" "bop")
  (define-family S-LDX "ldx stx ret" 0)
  (define-family S-ARRAY "array end get put ld st jmp jt jf lit call" 0)
  (define-family S-INC "inc dec sys" 0)
  (define-family S-FUN "fun ldxv stxv jne seqi" 0)
  (define-family S-ADDI "addi muli bandi eqi lti gti" "iop")
  (define-family S-ADDV "addv eqv ltv gtv" "vop")
  (define-family S-LDXI "ldxi ldxl" 0)
  (define-family S-IFEQI "ifeqi ifnei iflti ifgti" "ifi")
  (define-family S-IFEQ "ifeq ifne iflt ifge" "ifv"))

; An extended instruction's own operand reaches the ALU on the left, so its comparison is mirrored.
(def operation-of (code) ()
  (cond ((= code S-ADDI) S-ADD)  ((= code S-MULI) S-MUL)  ((= code S-BANDI) S-BAND)
        ((= code S-EQI) S-EQ)    ((= code S-LTI) S-GT)    ((= code S-GTI) S-LT)
        ((= code S-ADDV) S-ADD)  ((= code S-EQV) S-EQ)    ((= code S-LTV) S-GT)    ((= code S-GTV) S-LT)
        ((= code S-IFEQI) S-EQ)  ((= code S-IFNEI) S-NE)  ((= code S-IFLTI) S-GT)  ((= code S-IFGTI) S-LT)
        ((= code S-IFEQ) S-EQ)   ((= code S-IFNE) S-NE)   ((= code S-IFLT) S-LT)   ((= code S-IFGE) S-GE)
        (else code)))

; One with no `family` is its own.
(def define-opcode (code name family) (opcode)
  (set opcode (opcode-of code))
  (setv opcode OPCODE-NAME name)
  (setv opcode OPCODE-FAMILY (if family family name))
  (setv opcode OPCODE-OPERATION (operation-of code)))

; `names` are those of the opcodes from `code` up.
(def define-family (code names family) (name)
  (while (vec names 0)
    (do (set name names)
        (set names (split-name names))
        (define-opcode code name family)
        (increment code))))

; "op70" and the like: the name of an opcode that only a microprogram defines.
(def numbered-name (prefix code) (name last)
  (set name (copy-words (new 6) prefix 2))
  (set last (+ 2 (+ (> code 9) (> code 99))))
  (while (> last 1)
    (do (setv name last (+ '0' (% code 10)))
        (set code (/ code 10))
        (decrement last)))
  name)

(def instruction-name (word) (opcode)  ; untaken: needs another microprogram
  (set opcode (opcode-of word))
  (vec opcode OPCODE-NAME))

; What `alu.op` gives for the instruction `word`: p2 op p1, or 0 if it has no operation.
(def operate (word p2 p1) (op)
  (set op (opcode-of word))
  (set op (vec op OPCODE-OPERATION))
  (cond ((= op S-ADD) (+ p2 p1))
        ((= op S-EQ) (= p2 p1))
        ((= op S-LT) (< p2 p1))
        ((= op S-SUB) (- p2 p1))
        ((= op S-GT) (> p2 p1))
        ((= op S-MUL) (* p2 p1))
        ((= op S-NE) (!= p2 p1))
        ((= op S-BAND) (& p2 p1))
        ((= op S-GE) (>= p2 p1))
        ((= op S-LE) (<= p2 p1))
        ((= op S-NOT) (= p1 0))
        ((= op S-SHR) (>> p2 p1))
        ((= op S-SHL) (<< p2 p1))
        ((= op S-BOR) (| p2 p1))
        ((= op S-BXOR) (^ p2 p1))
        ((and (!= op S-DIV) (!= op S-MOD)) 0)  ; untaken: needs another microprogram
        ((= p1 0) (fault "division by zero"))
        ((= op S-DIV) (/ p2 p1))
        (else (% p2 p1))))
