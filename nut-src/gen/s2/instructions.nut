; S2: its instructions and registers, and what the shared parts need to know of them.
; The second and third fields hold r1 and r2, and the argument holds r3, a number or a label.

; An operator on registers has the tree's number.
(enum 20 WITH-CONSTANT)  ; added to an operator
(enum 40 S2-JMP)         ; added to a comparison, for its condition; alone, `always`
(enum 60
  S2-LD-GLOBAL S2-LD-DISPLACED S2-LD-INDEXED
  S2-ST-GLOBAL S2-ST-DISPLACED S2-ST-INDEXED
  S2-LD-CONSTANT S2-LD-STRING S2-JAL S2-JR S2-TRAP)

(enum 0 R0)
(enum 28 LAST-REGISTER SP LINK RESULT)  ; once the link is saved, the last two serve as scratch
(enum 30 UNKNOWN-TRAP NEW-TRAP)
(enum 0 STOP-TRAP)
(enum 17 DISPLACEMENT-BITS)
(enum 22 ADDRESS-BITS)

(def condition-of (op) () (- op S2-JMP))

(def flow-of (op) ()
  (cond ((= op S2-JMP) JUMPS)
        ((and (> op S2-JMP) (<= (condition-of op) OP-MOD)) BRANCHES)
        ((= op S2-JR) RETURNS)
        (else GOES-ON)))

(def jump-op () () S2-JMP)
(def opposite-jump (op) () (+ S2-JMP (opposite (condition-of op))))
(def size-of (code) () 1)

(def put-three (op r1 r2 argument) () (with-operands (put-code op argument) r1 r2))
(def put-two (op r1 argument) () (put-three op r1 0 argument))
(def put-immediate (operator r1 number) () (put-three (+ operator WITH-CONSTANT) r1 r1 number))

(def put-move (to from) () (if (and to (!= to from)) (put-three OP-ADD to from R0)))

; A wide constant is built from parts.
(def put-constant (to value) ()
  (cond ((fits? value ADDRESS-BITS) (put-two S2-LD-CONSTANT to value))
        (else (put-two S2-LD-CONSTANT to (>> value 16))
              (put-immediate OP-SHL to 16)
              (put-immediate OP-ADD to (& value 0xFFFF)))))
