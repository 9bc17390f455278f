; Instructions: the opcodes of WebAssembly that we use, and how they and their numbers become bytes.

(enum 0x00 W-UNREACHABLE)
(enum 0x02 W-BLOCK W-LOOP W-IF W-ELSE)
(enum 0x0B W-END W-BR W-BR-IF)
(enum 0x10 W-CALL)
(enum 0x1A W-DROP)
(enum 0x20 W-LOCAL-GET W-LOCAL-SET W-LOCAL-TEE W-GLOBAL-GET W-GLOBAL-SET)
(enum 0x28 W-LOAD)
(enum 0x2D W-LOAD8-U)
(enum 0x36 W-STORE)
(enum 0x3A W-STORE8)
(enum 0x41 W-CONST)
(enum 0x45 W-EQZ W-EQ W-NE W-LT-S W-LT-U W-GT-S W-GT-U W-LE-S W-LE-U W-GE-S W-GE-U)
(enum 0x6A W-ADD W-SUB W-MUL W-DIV-S W-DIV-U W-REM-S W-REM-U W-AND W-OR W-XOR W-SHL W-SHR-S)
(enum 0xAD W-WIDEN)
(enum 0xFC W-PREFIX)
(enum 11 W-MEMORY-FILL)  ; after the prefix

(enum 0x7E I64 I32)
(enum 0x40 NO-TYPE)

(def opcode-for (op) ()
  (cond ((= op OP-ADD) W-ADD)   ((= op OP-EQ) W-EQ)     ((= op OP-SUB) W-SUB)
        ((= op OP-LT) W-LT-S)   ((= op OP-GT) W-GT-S)   ((= op OP-NE) W-NE)
        ((= op OP-LE) W-LE-S)   ((= op OP-GE) W-GE-S)   ((= op OP-MUL) W-MUL)
        ((= op OP-BAND) W-AND)  ((= op OP-BOR) W-OR)    ((= op OP-BXOR) W-XOR)
        ((= op OP-SHL) W-SHL)   ((= op OP-SHR) W-SHR-S) ((= op OP-DIV) W-DIV-S)
        (else W-REM-S)))

(let bytes)  ; the buffer that is being written

(defm put (byte) () (buffer-add bytes byte))

; Numbers take seven bits a byte, lowest first. The top bit says that more follow.
(def put-unsigned (number) ()
  (while (> number 127)
    (do (put (| (& number 127) 128))
        (set number (>> number 7))))
  (put number))

(def put-signed (number) ()
  (while (not (fits? number 7))
    (do (put (| (& number 127) 128))
        (set number (>> number 7))))
  (put (& number 127)))

(def put-with (op index) ()
  (put op)
  (put-unsigned index))

(def put-constant (number) ()
  (put W-CONST)
  (put-signed number))

; A load or store of a word, `words` words past the byte address on the stack.
(def put-access (op words) ()
  (put op)
  (put 2)
  (put-unsigned (* words 4)))

(def put-bytes (string) ()
  (while (vec string 0)
    (do (put (vec string 0))
        (increment string))))

(def put-name (name) ()
  (put-unsigned (string-length name))
  (put-bytes name))
