; S-code: its opcodes, and its words. A test holds these to the seed's table.

(enum 1 S-ADD S-SUB S-MUL S-DIV S-BAND S-BOR S-BXOR S-NOT S-EQ S-NE S-LT S-LE S-GE S-GT)
(enum 15 S-SHL S-SHR S-MOD S-LDX S-STX S-RET)
(enum 22 S-ARRAY S-END S-GET S-PUT S-LD S-ST S-JMP S-JT S-JF S-LIT S-CALL)
(enum 34 S-INC S-DEC S-SYS)
(enum 38 S-FUN)

; The extended instructions.
(enum 39 S-LDXV S-STXV S-JNE S-SEQI)
(enum 43 S-ADDI S-MULI S-BANDI S-EQI S-LTI S-GTI)
(enum 49 S-ADDV S-EQV S-LTV S-GTV S-LDXI S-LDXL)
(enum 55 S-IFEQI S-IFNEI S-IFLTI S-IFGTI S-IFEQ S-IFNE S-IFLT S-IFGE)

(enum 5678920 S-MAGIC)

(defm make-word (op argument) () (+ (<< argument 8) op))
(def fits-argument? (value) () (= (>> (<< value 8) 8) value))

; The argument of a two-argument instruction: a local, and a signed half.
(defm make-halves (local half) () (+ (<< half 8) local))
(def fits-half? (value) () (= (>> (<< value 16) 16) value))
