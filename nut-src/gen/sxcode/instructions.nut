; Sx-code: its opcodes, and what the shared parts need to know of them.

(enum 1 SX-ADD SX-SUB SX-MUL SX-DIV SX-BAND SX-BOR SX-BXOR SX-MOD)
(enum 9 SX-EQ SX-NE SX-LT SX-LE SX-GE SX-GT SX-SHL SX-SHR)
(enum 20 WITH-LOCAL)     ; added to an operator's opcode
(enum 40 WITH-CONSTANT)
(enum 61 SX-GET SX-PUT SX-LD SX-ST SX-LDX SX-STX SX-LDY SX-STY SX-JMP SX-JT SX-JF SX-CALL SX-RET)
(enum 75 SX-EFOR SX-INC SX-DEC SX-LIT SX-ADS SX-SYS SX-FUN SX-CALLI SX-NOT SX-CASE SX-END)

(enum 257
  C-DROP     ; `jf` to the next instruction
  C-ENTRY)   ; a `jmp` in the table of a `case`

; The tree numbers the others as Sx-code does.
(def opcode-of (operator) () (if (= operator OP-MOD) SX-MOD operator))

(def flow-of (op) ()
  (cond ((= op SX-JMP) JUMPS)
        ((or (= op SX-JT) (= op SX-JF)) BRANCHES)
        ((= op SX-RET) RETURNS)
        ((= op C-ENTRY) POINTS)
        (else GOES-ON)))

(def jump-op () () SX-JMP)
(def drop-op () () C-DROP)
(def pop-op () () SX-PUT)
(def opposite-jump (op) () (if (= op SX-JT) SX-JF SX-JT))
(def size-of (code) () 1)
