; N-code: its opcodes, and the heads of its cells. A test holds these to the seed's table.

(enum 1 N-IF N-WHILE N-DO)
(enum 5 N-NEW N-ADD N-SUB N-MUL N-DIV N-EQ N-LT N-GT N-CALL N-GET N-PUT N-LIT N-LDX N-STX)
(enum 19 N-FUN N-SYS)
(enum 25 N-LD N-ST N-LDY N-STY)
(enum 32 N-STR N-BAND N-SHR N-SHL N-BOR N-BXOR N-MOD)

(enum 0xFFFFFF MAX-ARGUMENT)

; The types of the rows in a symbol table.
(enum 3 FUNCTION-ROW)
(enum 8 GLOBAL-ROW)

; A head is the address of a list, or an atom: bit 31, a 7-bit opcode and a 24-bit argument.
(defm make-atom (op argument) () (+ (<< (+ op 128) 24) argument))
(defm atom? (head) () (< head 0))
(defm atom-op (head) () (& (>> head 24) 127))
(defm atom-argument (head) () (& head MAX-ARGUMENT))

; The argument of `fun`.
(defm make-header (arity frame) () (+ (<< arity 8) frame))
(defm header-arity (header) () (>> header 8))
(defm header-frame (header) () (& header 255))
