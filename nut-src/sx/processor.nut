; The processor: executes one microword a cycle, until the guest exits or faults.

(enum 0xC00000 STACK-BASE)
(enum 0xFFEE00 STACK-LIMIT)       ; the highest SP at which an instruction may start
(enum 0x1000000 RUNAWAY-CYCLES)   ; an instruction that takes more is taken never to end

(let ts fp sp nx ff ir pc)

(let instruction-address
     instructions step-limit
     cycles  ; those of the instructions that have ended
     age)    ; those of the one under way

(def reset () ()
  (set instruction-address (set pc 1))
  (set fp (set sp STACK-BASE)))

(def start-instruction () ()
  (count-up cycles age)  ; untaken: too long a run for the corpus
  (set age 0)
  ; untaken: needs a hand-made object
  (if (or (< pc 1) (>= pc code-end)) (fault-with "jump outside the code" "  the address is " pc))
  (set instruction-address pc)
  (if (> sp STACK-LIMIT) (fault "stack is full"))  ; untaken: too long a run for the corpus
  (if (counter= instructions step-limit) (fault "step limit reached"))
  (count-up instructions 1))  ; untaken: too long a run for the corpus

; Gives the first word of the routine for IR.
(def decode () (opcode)
  (set opcode (opcode-of ir))
  (count-up opcode 1)  ; untaken: too long a run for the corpus
  ; untaken: needs another microprogram
  (if (not (vec opcode OPCODE-ROUTINE)) (fault-about "no routine for the instruction `" ir))
  (vec opcode OPCODE-ROUTINE))

(defm has? (word field choice) () (set choice (vec word field)))

; The groups of signals act in this order, so a register is read before any is loaded. The wires
; are the locals: one that nothing drives keeps its last value. The commonest choices come first.
(def run () (word next choice is-decoded p1 p2 tbus abus dbus bus pc-in)
  (start-instruction)
  (set word fetch)
  (while 1
    ; untaken: needs another microprogram
    (do (if (> (increment age) RUNAWAY-CYCLES) (lose-the-way word))
        (if (has? word WORD-X choice)
          (set p1 (cond ((= choice X-SP) sp) ((= choice X-FP) fp) ((= choice X-TS) ts) (else nx))))
        (if (has? word WORD-Y choice)
          (set p2 (cond ((= choice Y-ARG) (>> ir 8))
                        ((= choice Y-FF) ff)
                        ((= choice Y-A1) (& (>> ir 8) 255))
                        (else (>> ir 16)))))
        (if (has? word WORD-ALU choice)
          (set tbus (cond ((= choice ALU-P1) p1)
                          ((= choice ALU-INC) (+ p1 1))
                          ((= choice ALU-DEC) (- p1 1))
                          ((= choice ALU-SUB) (- p1 p2))
                          ((= choice ALU-OP) (operate ir p2 p1))
                          ((= choice ALU-P2) p2)
                          ((= choice ALU-ADD) (+ p1 p2))
                          ((= choice ALU-EQ) (= p1 p2))
                          ((= choice ALU-NE) (!= p1 p2))  ; untaken: ours has no `alu.z`
                          (else (= p1 0)))))
        (if (has? word WORD-A choice) (set abus (if (= choice A-TBUS) tbus pc)))
        (if (has? word WORD-D choice) (set dbus (if (= choice D-TS) ts fp)))
        (if (has? word WORD-MEMORY choice)
          (if (= choice M-READ) (set dbus (load-word abus)) (store-word abus dbus)))
        (if (has? word WORD-B choice)
          (set bus (cond ((= choice B-TBUS) tbus) ((= choice B-DBUS) dbus) (else pc))))
        (if (has? word WORD-J choice)
          (set pc-in (cond ((= choice J-PC1) (+ pc 1))
                           ((= choice J-PCARG) (+ pc (>> ir 8)))
                           (else tbus))))
        (cond ((= (has? word WORD-LOADS choice) LSP) (set sp bus))
              ((= choice LIR) (set ir dbus))
              (choice (if (& choice LPC) (set pc pc-in))
                      (if (& choice LTS) (set ts bus))
                      (if (> choice (+ LPC LTS)) (load-others choice bus dbus))))
        (set next (cond ((not (has? word WORD-BRANCH choice)) (vec word WORD-TARGET))
                        ((= choice DECODE) (set is-decoded 1) (decode))
                        ; untaken: needs another microprogram
                        ((= choice PAST-THE-END) (lose-the-way word))
                        ((if tbus (= choice IF-TRUE) (= choice IF-FALSE)) (vec word WORD-TARGET))
                        (else (vec word WORD-FOLLOWING))))
        (if (vec word WORD-TRAP) (trap))
        (if (and (= (set word next) fetch) is-decoded)
          (do (set is-decoded 0)
              (start-instruction))))))

(def load-others (loads bus dbus) ()
  (if (& loads LFF) (set ff bus))
  (if (& loads LNX) (set nx bus))
  (if (& loads LSP) (set sp bus))
  (if (& loads LFP) (set fp bus))
  (if (& loads LIR) (set ir dbus)))

; `word` does not run, so its cycle is taken back.
(def lose-the-way (word) (instruction)  ; untaken: needs another microprogram
  (decrement age)
  (set instruction (load-word instruction-address))
  (if (= (vec word WORD-BRANCH) PAST-THE-END)
    (fault-about "the microprogram runs past its last word in the routine for `" instruction))
  (begin-fault "the microprogram never returns to `fetch` from `")
  (error-string (instruction-name instruction))
  (error-string "` (line ")
  (error-number (vec word WORD-LINE))
  (error-byte ')')
  (end-fault))
