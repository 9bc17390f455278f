; Faults: finds the function that failed and its callers, from the guest's code and stack.
; untaken file: its rarer ways need a hand-made object or microprogram, as in the check of nutsx

(enum 8 BACKTRACE-LINES)

; A fault whose cause ends with the name of the instruction `word`.
(def fault-about (cause word) ()
  (begin-fault cause)
  (error-string (instruction-name word))
  (error-byte '`')
  (end-fault))

(def begin-fault (text) ()
  (begin-report)
  (error-string "fault: ")
  (error-string text))

(def end-headline () ()
  (error-string " in ")
  (write-function instruction-address)
  (error-byte '\n'))

(def write-function (address) ()
  (while (and address (not (op-at? address S-FUN))) (decrement address))
  (cond ((not address) (error-string "the start-up code"))
        ((vec function-names address) (error-string (vec function-names address)))
        (else (error-string "fun@") (error-number address))))

(let depth)

(def write-call (address) ()
  (if (<= (increment depth) BACKTRACE-LINES)
    (do (error-string (if (= depth 1) "  in " "  called from "))
        (write-function address)
        (if is-reporting (do (error-string " at ") (error-number address)))
        (error-byte '\n'))))

(def peek (address) () (if (outside? address) 0 (load-word address)))

; The opcodes that take an operand from the stack, as sets of bits: those below 32, and the rest.
(enum 0x6A4FFFFE LOW-POPPERS)
(enum 0x007FFB00 HIGH-POPPERS)

; Such an instruction may have moved SP before TS.
(def popping? () (op)
  (set op (& (load-word instruction-address) 255))
  (and (and age (< op 64)) (& (>> (if (< op 32) LOW-POPPERS HIGH-POPPERS) op) 1)))

; The return address lies above the frame, or is still in TS. Frames lie ever lower, so a smashed
; stack cannot send the walk round in a circle. The call before `end` started the program.
(def write-backtrace () (back frame)
  (write-call instruction-address)
  (set back (peek (+ fp 1)))
  (cond ((and (op-at? instruction-address S-FUN) (> ts 2)) (write-call (- ts 1)))
        ((and (= sp fp) (not (popping?))) (set back ts)))
  (set frame fp)
  (while (and (and (op-at? (- back 1) S-CALL) (not (op-at? back S-END)))
              (and (not (outside? frame)) (< (load-word frame) frame)))
    (do (write-call (- back 1))
        (set frame (load-word frame))
        (set back (peek (+ frame 1)))))
  (if (> depth BACKTRACE-LINES)
    (do (error-string "  and ")
        (error-number (- depth BACKTRACE-LINES))
        (error-string " more\n")))
  (end-report FAULT-STATUS))
