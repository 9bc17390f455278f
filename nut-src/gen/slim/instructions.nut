; SLIM: its instructions, and what the shared parts need to know of them.
; An operand is its prefix, as a string in the instruction's second field, and a number in the argument.

; The operators have the tree's numbers.
(enum 8 SL-NOT)
(enum 18 SL-LD SL-STKLD SL-STORE SL-NEG SL-DEREF SL-TRUE SL-FALSE SL-PUSH SL-POP SL-SSETI SL-SRELI
         SL-JUMP SL-JT SL-JF SL-FINISH SL-SWITCHON SL-CALL SL-RTRN SL-SYS SL-NEW)

(enum 257 C-CASE)  ; a label after a SWITCHON, with its value in the second field

(def print-mnemonic (op) ()
  (if (< op SL-LD)
    (print-nth "PLUS MINUS MULT DIV LOGAND LOGOR EXOR NOT EQ NE LS LE GE GR LSHIFT RSHIFT REM" (- op 1))
    (print-nth "LD STKLD STORE NEG DEREF TRUE FALSE PUSH POP SSETI SRELI JUMP JT JF FINISH SWITCHON CALL RTRN SYS NEW"
               (- op SL-LD))))

(def flow-of (op) ()
  (cond ((= op SL-JUMP) JUMPS)
        ((or (= op SL-JT) (= op SL-JF)) BRANCHES)
        ((= op SL-RTRN) RETURNS)
        ((or (= op SL-SWITCHON) (= op C-CASE)) POINTS)
        (else GOES-ON)))

(def jump-op () () SL-JUMP)
(def opposite-jump (op) () (if (= op SL-JT) SL-JF SL-JT))
(def size-of (code) () (!= (code-op code) C-CASE))

(def put-with (op prefix number) (code)
  (set code (put-code op number))
  (setv code CODE-SECOND prefix)
  code)

(def put-plain (op) () (put-code op 0))

; PUSH and then LD is STKLD.
(def put-load (prefix number) ()
  (cond ((= (code-op last-code) SL-PUSH)
         (recode last-code SL-STKLD number)
         (setv last-code CODE-SECOND prefix))
        (else (put-with SL-LD prefix number))))
