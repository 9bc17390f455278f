; T-code: its opcodes and addresses, and what the shared parts need to know of them.
; An instruction's fields a, b and c are its argument, second and third.

(enum 0 TC-NOP TC-ADD TC-SUB TC-MUL TC-DIV TC-MOD TC-AND TC-OR TC-XOR)
(enum 9 TC-EQ TC-NE TC-LT TC-LE TC-GT TC-GE TC-SHL TC-SHR TC-NOT TC-MOV TC-LDX TC-STX)
(enum 22 TC-PUSH TC-CALL TC-CALLT TC-FUN TC-RET TC-EFOR TC-CASE TC-JMP TC-JT TC-JF)
(enum 32 TC-JEQ TC-JNE TC-JLT TC-JLE TC-JGT TC-JGE TC-SYS)

(enum 257
  C-WORD       ; a plain word in the table of a `case`
  C-ENTRY      ; a label's offset from the `case`
  C-DEFAULT)   ; the `jmp` after the table

(enum 254 SPARE-A SPARE-C RESULT)  ; no frame reaches the two spare locals
(enum 400 ZERO)                    ; a small constant lies so far above its value
(enum -10 LOWEST-SMALL)
(enum 300 HIGHEST-SMALL)
(enum 1022 WIDE-CALL WIDE-NEW)     ; numbers for `sys`: the call whose number is at a, and `new`

(def opcode-of (operator) ()
  (cond ((= operator OP-MOD) TC-MOD)
        ((= operator OP-BAND) TC-AND)
        ((= operator OP-BOR) TC-OR)
        ((= operator OP-BXOR) TC-XOR)
        ((= operator OP-GT) TC-GT)
        ((= operator OP-GE) TC-GE)
        (else operator)))

(def jump-of (comparison) () (+ (opcode-of comparison) (- TC-JEQ TC-EQ)))

(def opposite-jump (op) ()
  (cond ((= op TC-JT) TC-JF)
        ((= op TC-JF) TC-JT)
        ((= op TC-JEQ) TC-JNE)
        ((= op TC-JNE) TC-JEQ)
        ((= op TC-JLT) TC-JGE)
        ((= op TC-JGE) TC-JLT)
        ((= op TC-JLE) TC-JGT)
        ((= op TC-JGT) TC-JLE)))

(def flow-of (op) ()
  (cond ((= op TC-JMP) JUMPS)
        ((or (= op TC-RET) (= op TC-CALLT)) RETURNS)
        ((or (= op C-ENTRY) (= op C-DEFAULT)) POINTS)
        ((or (= op TC-EFOR) (opposite-jump op)) BRANCHES)
        (else GOES-ON)))

(def jump-op () () TC-JMP)
(def size-of (code) () (if (or (= (code-op code) C-WORD) (= (code-op code) C-ENTRY)) 1 2))

(def put-three (op a b c) () (with-operands (put-code op a) b c))
(def put-move (to from) () (put-three TC-MOV to from 0))

; case, the offset of the table's end, an offset for each value, padding to an even length, jmp
(def put-table (key low high labels default) (words)
  (set words (+ (- high low) 2))
  (put-three TC-CASE low high key)
  (put-code C-WORD (+ (+ words (& words 1)) 2))
  (put-entries C-ENTRY low high labels)
  (if (& words 1) (put-code C-WORD 0))
  (put-code C-DEFAULT default))
