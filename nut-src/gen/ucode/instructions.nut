; U-code: its opcodes, and what the shared parts need to know of them.

(enum 1 U-ADD U-SUB U-MUL U-DIV U-BAND U-BOR U-BXOR U-MOD U-EQ U-NE U-LT U-LE U-GT U-GE U-SHL U-SHR)
(enum 17 U-ADDI U-SUBI U-BANDI U-BORI U-EQI U-LTI U-LEI U-SHLI U-SHRI)
(enum 26 U-INC U-DEC U-LIT U-SYS U-NOT U-PUSH U-GET U-PUT U-LD U-ST U-LDXA U-LDYA)
(enum 38 U-CALL U-RET U-CALLT U-JMP U-JT U-JF U-CASE U-LDX U-STX U-LDY U-STY U-JLE U-FUN)

(enum 257
  C-STRING   ; `lit` of a data address
  C-ENTRY)   ; a `jmp` in the table of a `case`

; The tree numbers the others as U-code does.
(def with-local (operator) ()
  (cond ((= operator OP-MOD) U-MOD)
        ((= operator OP-GT) U-GT)
        ((= operator OP-GE) U-GE)
        (else operator)))

; Or 0, if there is no such instruction.
(def with-constant (operator) ()
  (cond ((= operator OP-ADD) U-ADDI)
        ((= operator OP-SUB) U-SUBI)
        ((= operator OP-BAND) U-BANDI)
        ((= operator OP-BOR) U-BORI)
        ((= operator OP-EQ) U-EQI)
        ((= operator OP-LT) U-LTI)
        ((= operator OP-LE) U-LEI)
        ((= operator OP-SHL) U-SHLI)
        ((= operator OP-SHR) U-SHRI)))

(def flow-of (op) ()
  (cond ((= op U-JMP) JUMPS)
        ((or (= op U-JT) (or (= op U-JF) (= op U-JLE))) BRANCHES)
        ((or (= op U-RET) (= op U-CALLT)) RETURNS)
        ((= op C-ENTRY) POINTS)
        (else GOES-ON)))

(def jump-op () () U-JMP)
(def opposite-jump (op) () (cond ((= op U-JT) U-JF) ((= op U-JF) U-JT)))
(def size-of (code) () 2)

; An instruction whose argument is the pair x,y.
(def put-pair (op x y) (code)
  (set code (put-code op x))
  (setv code CODE-SECOND y)
  code)

; Leave out each `get` and `lit` of what AC holds already. Part of the pass `dead`.
(def reuse-accumulator (code) (following op local constant)
  (while (set following (code-next code))
    (do (set op (code-op following))
        (cond ((or (and (= op U-GET) (= (code-argument following) local))
                   (and (and (= op U-LIT) constant) (= (code-argument following) (code-argument constant))))
               (remove-after code))
              (else (set code following)
                    (if (not (keeps-accumulator? code)) (set local (set constant 0)))
                    (cond ((= op U-LIT) (set constant code))
                          ((or (or (= op U-GET) (= op U-PUT)) (or (= op U-INC) (= op U-DEC)))
                           (set local (code-argument code)))))))))

(def keeps-accumulator? (code) (op)
  (set op (code-op code))
  (or (or (flows? code BRANCHES) (= op U-PUSH))
      (or (or (= op U-PUT) (= op U-ST)) (or (= op U-STX) (= op U-STY)))))
