; The list of instructions that the generator makes. Until it is linked, a jump's argument is a
; label, a call's is a function, and a data address is an offset.

(enum 0 CODE-OP CODE-ARGUMENT CODE-NEXT CODE-ORIGIN CODE-SIZE)

; Beside the S-code opcodes.
(enum 256
  C-LABEL      ; no word; its argument becomes its address
  C-DROP       ; S-code has no `drop`, so this is `jf 1`
  C-STRING     ; `lit` of a data address
  C-ADDRESS)   ; `lit` of a label's address

(defm code-op (code) () (vec code CODE-OP))
(defm code-argument (code) () (vec code CODE-ARGUMENT))
(defm code-next (code) () (vec code CODE-NEXT))

(let first-code last-code)

(def make-code (op argument) (code)
  (set code (new CODE-SIZE))
  (setv code CODE-OP op)
  (setv code CODE-ARGUMENT argument)
  (setv code CODE-ORIGIN origin)
  code)

(def make-label () () (make-code C-LABEL 0))

; Add a label or an instruction at the end, and give it.
(def place (code) ()
  (set last-code (setv last-code CODE-NEXT code)))

(def put-code (op argument) () (place (make-code op argument)))

(def jump? (code) () (and (>= (code-op code) S-JMP) (<= (code-op code) S-JF)))

(def recode (code op argument) ()
  (setv code CODE-OP op)
  (setv code CODE-ARGUMENT argument))

(def remove-after (code) (removed)
  (set removed (code-next code))
  (setv code CODE-NEXT (code-next removed)))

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
  (set origin (vec tree TREE-ORIGIN))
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

(def put-code-for (tree op argument) ()
  (set origin (vec tree TREE-ORIGIN))
  (put-code op argument))
