; What the back end and the run-time support agree on.
;
; The program's words come first in the module's memory, and it cannot reach the support's:
;
;   0 | DATA-START: data, heap | HEAP-END | SUPPORT-ROOM: buffers | SUPPORT-DATA: globals, strings, names
;
; The 2^22 words from HEAP-END are the stack's on other machines, and no program may rely on what they
; hold. Here they are folded onto 2^19. That keeps a module well under 64 MiB, past which the WASI of
; Node 20 and 22 crashes.

(enum 1000 DATA-START)
(enum 0xC00000 HEAP-END)
(enum 0x1000000 MEMORY-END)
(enum 0xC7FFFF FOLDING-MASK SUPPORT-ROOM)
(enum 0xC85000 SUPPORT-DATA)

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
