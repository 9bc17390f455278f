; What the back end and the run-time support agree on.
;
; The program's 2^24 words are the first 64 MiB of the module's memory. The support has the rest,
; where the program cannot reach:
;
;   0 | DATA-START: data, heap ... | SUPPORT-ROOM: buffers ... | SUPPORT-DATA: globals, strings, names

(enum 1000 DATA-START)
(enum 0x1000000 SUPPORT-ROOM)
(enum 0x1210000 SUPPORT-DATA)

; In the support, `(sys n e ...)` with this bit in n is one instruction of WebAssembly on its
; operands. The low byte of n is the opcode, and the next its index, if it takes one.
(enum 0x10000 RAW)

; The module's imports, in order.
(enum 0 FD-WRITE FD-READ FD-FDSTAT-GET FD-CLOSE PATH-OPEN PROC-EXIT IMPORT-COUNT)

; Its globals.
(enum 0
  PLACE       ; the N-code cell of the latest call or loop, or of the fault
  FAULTED     ; 1 once standard error carries a fault's message
  HEAP-START
  NAMES)      ; the byte address of each function's last cell in three bytes, its name and a zero
