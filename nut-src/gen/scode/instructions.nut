; What the shared parts need to know of S-code, and the instruction for each kind of tree.

(enum 257
  C-DROP       ; S-code has no `drop`, so this is `jf 1`
  C-STRING     ; `lit` of a data address
  C-ADDRESS)   ; `lit` of a label's address

(def flow-of (op) ()
  (cond ((= op S-JMP) JUMPS)
        ((or (= op S-JT) (= op S-JF)) BRANCHES)
        ((= op S-RET) RETURNS)
        ((= op C-ADDRESS) POINTS)
        (else GOES-ON)))

(def jump-op () () S-JMP)
(def drop-op () () C-DROP)
(def pop-op () () S-PUT)
(def opposite-jump (op) () (if (= op S-JT) S-JF S-JT))
(def size-of (code) () 1)

; An argument has 24 bits with a sign, so a larger constant is built from parts.
(def put-constant (value) ()
  (cond ((fits-argument? value) (put-code S-LIT value))
        (else (put-code S-LIT (>> value 16))
              (put-code S-LIT 16)
              (put-code S-SHL 0)
              (put-code S-LIT (& value 0xFFFF))
              (put-code S-ADD 0))))

; The instruction that does a tree's own work, once its children are on the stack.
(def put-operator (tree) (op argument)
  (set op (tree-op tree))
  (set argument (tree-argument tree))
  (come-from tree)
  (cond ((= op T-GET) (put-code S-GET (slot argument)))
        ((= op T-LIT) (put-constant argument))
        ((= op T-BINARY) (put-code argument 0))
        ((or (= op T-CALL) (= op T-START)) (put-code S-CALL argument))
        ((= op T-PUT) (put-code S-PUT (slot argument)))
        ((= op T-LOAD) (put-code S-LDX 0))
        ((= op T-LD) (put-code S-LD argument))
        ((= op T-STORE) (put-code S-STX 0))
        ((= op T-ST) (put-code S-ST argument))
        ((= op T-STR) (put-code C-STRING argument))
        ((= op T-SYS) (put-code S-SYS argument))
        ((= op T-NEW) (put-code S-ARRAY 0))
        ((= op T-NOT) (put-code S-NOT 0))))
